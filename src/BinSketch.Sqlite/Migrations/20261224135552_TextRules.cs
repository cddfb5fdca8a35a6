using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace BinSketch.Sqlite.Migrations
{
    /// <inheritdoc />
    internal sealed partial class TextRules : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<bool>(
                name: "text_fold_accents",
                table: "collections",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "text_symbols",
                table: "collections",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "text_fold_accents",
                table: "collections");

            migrationBuilder.DropColumn(
                name: "text_symbols",
                table: "collections");
        }
    }
}
