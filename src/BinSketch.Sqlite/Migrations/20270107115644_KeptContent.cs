using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace BinSketch.Sqlite.Migrations;

/// <inheritdoc />
internal sealed partial class KeptContents : Migration
{
    /// <inheritdoc />
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<bool>(
            name: "keep_content",
            table: "collections",
            type: "INTEGER",
            nullable: false,
            defaultValue: false);

        migrationBuilder.CreateTable(
            name: "kept_contents",
            columns: table => new
            {
                sequence = table.Column<long>(type: "INTEGER", nullable: false),
                checksum = table.Column<long>(type: "INTEGER", nullable: false),
                content = table.Column<byte[]>(type: "BLOB", nullable: false)
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_kept_contents", x => x.sequence);
            });
    }
}
