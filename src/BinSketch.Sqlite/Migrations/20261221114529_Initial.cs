using BinSketch.Sqlite.Schema;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace BinSketch.Sqlite.Migrations
{
    /// <inheritdoc />
    [DbContext(typeof(StoreContext))]
    [Migration("20261221114529_Initial")]
    internal sealed class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "collections",
                columns: table => new
                {
                    key = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    name = table.Column<string>(type: "TEXT", nullable: true),
                    seed = table.Column<long>(type: "INTEGER", nullable: false),
                    sketch_bits = table.Column<int>(type: "INTEGER", nullable: true),
                    sparsity = table.Column<int>(type: "INTEGER", nullable: true),
                    error_probability = table.Column<double>(type: "REAL", nullable: true),
                    keep_features = table.Column<bool>(type: "INTEGER", nullable: false),
                    text_unit = table.Column<string>(type: "TEXT", nullable: false),
                    text_shingle = table.Column<int>(type: "INTEGER", nullable: false),
                    shards = table.Column<int>(type: "INTEGER", nullable: true),
                    mapping_version = table.Column<int>(type: "INTEGER", nullable: false),
                    unicode_version = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_collections", x => x.key);
                });

            migrationBuilder.CreateTable(
                name: "contents",
                columns: table => new
                {
                    sequence = table.Column<long>(type: "INTEGER", nullable: false),
                    metadata = table.Column<byte[]>(type: "BLOB", nullable: true),
                    features = table.Column<byte[]>(type: "BLOB", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_contents", x => x.sequence);
                });

            migrationBuilder.CreateTable(
                name: "documents",
                columns: table => new
                {
                    sequence = table.Column<long>(type: "INTEGER", nullable: false),
                    collection = table.Column<long>(type: "INTEGER", nullable: false),
                    id = table.Column<string>(type: "TEXT", nullable: true),
                    arrival = table.Column<long>(type: "INTEGER", nullable: false),
                    size = table.Column<int>(type: "INTEGER", nullable: false),
                    sketch = table.Column<byte[]>(type: "BLOB", nullable: false),
                    terms = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_documents", x => x.sequence);
                });

            migrationBuilder.CreateIndex(
                name: "IX_collections_name",
                table: "collections",
                column: "name",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_documents_collection_id",
                table: "documents",
                columns: new[] { "collection", "id" },
                unique: true);
        }
    }
}
