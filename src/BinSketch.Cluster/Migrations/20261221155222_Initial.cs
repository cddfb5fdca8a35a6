using System;
using BinSketch.Cluster.Schema;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace BinSketch.Cluster.Migrations
{
    /// <inheritdoc />
    [DbContext(typeof(ClusterContext))]
    [Migration("20261221155222_Initial")]
    internal sealed class Initial : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.EnsureSchema(
                name: "binsketch");

            migrationBuilder.CreateSequence(
                name: "row_numbers",
                schema: "binsketch");

            migrationBuilder.CreateTable(
                name: "cluster",
                schema: "binsketch",
                columns: table => new
                {
                    key = table.Column<int>(type: "integer", nullable: false),
                    identity = table.Column<Guid>(type: "uuid", nullable: false),
                    write_key = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_cluster", x => x.key);
                });

            migrationBuilder.CreateTable(
                name: "collections",
                schema: "binsketch",
                columns: table => new
                {
                    key = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    name = table.Column<string>(type: "text", nullable: true),
                    definition = table.Column<string>(type: "text", nullable: false),
                    dropped = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_collections", x => x.key);
                });

            migrationBuilder.CreateTable(
                name: "contents",
                schema: "binsketch",
                columns: table => new
                {
                    sequence = table.Column<long>(type: "bigint", nullable: false),
                    metadata = table.Column<byte[]>(type: "bytea", nullable: true),
                    features = table.Column<byte[]>(type: "bytea", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_contents", x => x.sequence);
                });

            migrationBuilder.CreateTable(
                name: "documents",
                schema: "binsketch",
                columns: table => new
                {
                    sequence = table.Column<long>(type: "bigint", nullable: false),
                    collection = table.Column<long>(type: "bigint", nullable: false),
                    shard = table.Column<long>(type: "bigint", nullable: false),
                    id = table.Column<byte[]>(type: "bytea", nullable: true),
                    arrival = table.Column<long>(type: "bigint", nullable: false),
                    created = table.Column<long>(type: "bigint", nullable: false),
                    retired = table.Column<long>(type: "bigint", nullable: true),
                    size = table.Column<int>(type: "integer", nullable: false),
                    sketch = table.Column<byte[]>(type: "bytea", nullable: false),
                    terms = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_documents", x => x.sequence);
                });

            migrationBuilder.CreateTable(
                name: "shards",
                schema: "binsketch",
                columns: table => new
                {
                    key = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    collection = table.Column<long>(type: "bigint", nullable: false),
                    number = table.Column<int>(type: "integer", nullable: false),
                    version = table.Column<long>(type: "bigint", nullable: false),
                    purged = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_shards", x => x.key);
                });

            migrationBuilder.CreateIndex(
                name: "IX_collections_name",
                schema: "binsketch",
                table: "collections",
                column: "name",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_documents_collection_id",
                schema: "binsketch",
                table: "documents",
                columns: new[] { "collection", "id" },
                unique: true,
                filter: "retired IS NULL");

            migrationBuilder.CreateIndex(
                name: "IX_documents_shard_created_sequence",
                schema: "binsketch",
                table: "documents",
                columns: new[] { "shard", "created", "sequence" });

            migrationBuilder.CreateIndex(
                name: "IX_documents_shard_retired",
                schema: "binsketch",
                table: "documents",
                columns: new[] { "shard", "retired" },
                filter: "retired IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_shards_collection_number",
                schema: "binsketch",
                table: "shards",
                columns: new[] { "collection", "number" },
                unique: true);
        }
    }
}
