using BinSketch.Cluster.Schema;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace BinSketch.Cluster.Migrations;

/// <summary>
/// A definition's JSON may now have foldAccents and symbols. No table changes, but a release that would overlook the
/// two refuses a database that has this migration.
/// </summary>
[DbContext(typeof(ClusterContext))]
[Migration("20261224130000_TextRules")]
internal sealed class TextRules : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder) =>
        migrationBuilder.Sql("COMMENT ON COLUMN binsketch.collections.definition IS 'Format 2'");
}
