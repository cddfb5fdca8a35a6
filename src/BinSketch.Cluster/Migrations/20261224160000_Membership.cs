using BinSketch.Cluster.Schema;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace BinSketch.Cluster.Migrations;

/// <summary>
/// Adds the list of nodes. It is apart from the table <c>cluster</c>, whose row a frozen node may have locked. Its rows
/// are keyed by the cluster's name, so that a copy of the database overlooks the nodes of its original.
/// </summary>
[DbContext(typeof(ClusterContext))]
[Migration("20261224160000_Membership")]
internal sealed class NodeList : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            CREATE TABLE binsketch.memberships (cluster text PRIMARY KEY, version integer NOT NULL);
            CREATE TABLE binsketch.members (
              cluster text, address text, entry text NOT NULL, is_dead boolean NOT NULL, alive timestamptz NOT NULL,
              PRIMARY KEY (cluster, address));
            """
        );
}
