using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Npgsql;

namespace BinSketch.Cluster.Schema;

/// <summary>The schema, on a connection that the caller owns.</summary>
internal sealed class ClusterContext(NpgsqlConnection connection) : DbContext
{
    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseNpgsql(connection, postgres => postgres.MigrationsHistoryTable("migrations", "binsketch"));

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.HasDefaultSchema("binsketch");
        var cluster = modelBuilder.Entity<ClusterEntity>().ToTable("cluster");
        cluster.HasKey(row => row.Key);
        cluster.Property(row => row.Key).ValueGeneratedNever();

        var collections = modelBuilder.Entity<CollectionEntity>().ToTable("collections");
        collections.HasKey(row => row.Key);
        collections.HasIndex(row => row.Name).IsUnique();

        var shards = modelBuilder.Entity<ShardEntity>().ToTable("shards");
        shards.HasKey(row => row.Key);
        shards.HasIndex(row => new { row.Collection, row.Number }).IsUnique();

        // There are no foreign keys: they would cost every write a look-up.
        modelBuilder.HasSequence<long>("row_numbers");
        var documents = modelBuilder.Entity<DocumentEntity>().ToTable("documents");
        documents.HasKey(row => row.Sequence);
        documents.Property(row => row.Sequence).ValueGeneratedNever();
        documents.HasIndex(row => new { row.Collection, row.Id }).IsUnique().HasFilter("retired IS NULL");
        documents.HasIndex(row => new
        {
            row.Shard,
            row.Created,
            row.Sequence,
        });
        documents.HasIndex(row => new { row.Shard, row.Retired }).HasFilter("retired IS NOT NULL");

        var contents = modelBuilder.Entity<ContentEntity>().ToTable("contents");
        contents.HasKey(row => row.Sequence);
        contents.Property(row => row.Sequence).ValueGeneratedNever();

        foreach (var property in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
        {
            property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
        }
    }
}

/// <summary>Gives <c>dotnet ef</c> the model without a database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<ClusterContext>
{
    public ClusterContext CreateDbContext(string[] args) => new(new NpgsqlConnection());
}
