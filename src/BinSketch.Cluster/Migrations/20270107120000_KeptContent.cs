using BinSketch.Cluster.Schema;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace BinSketch.Cluster.Migrations;

/// <summary>
/// Adds the column of kept content, which rewrites no row. The content is compressed already, so PostgreSQL is told not
/// to try that again. A definition's JSON may now have keepContent.
/// </summary>
[DbContext(typeof(ClusterContext))]
[Migration("20270107120000_KeptContent")]
internal sealed class KeptContentColumn : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql(
            """
            ALTER TABLE binsketch.contents ADD COLUMN content bytea;
            ALTER TABLE binsketch.contents ALTER COLUMN content SET STORAGE EXTERNAL;
            """
        );
}
