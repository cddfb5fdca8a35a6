using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace BinSketch.Sqlite.Schema;

/// <summary>The schema, on a connection that the caller owns and whose transactions the caller runs.</summary>
internal sealed class StoreContext(SqliteConnection connection) : DbContext
{
    public DbSet<CollectionEntity> Collections => Set<CollectionEntity>();

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
        optionsBuilder.UseSqlite(connection);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        // There are no foreign keys: they would cost every write a look-up.
        var collections = modelBuilder.Entity<CollectionEntity>().ToTable("collections");
        collections.HasKey(row => row.Key);
        collections.HasIndex(row => row.Name).IsUnique();
        collections.Property(row => row.TextUnit).HasConversion<string>();

        var documents = modelBuilder.Entity<DocumentEntity>().ToTable("documents");
        documents.HasKey(row => row.Sequence);
        documents.Property(row => row.Sequence).ValueGeneratedNever();
        documents.HasIndex(row => new { row.Collection, row.Id }).IsUnique();

        var contents = modelBuilder.Entity<ContentEntity>().ToTable("contents");
        contents.HasKey(row => row.Sequence);
        contents.Property(row => row.Sequence).ValueGeneratedNever();

        var keptContents = modelBuilder.Entity<KeptContentEntity>().ToTable("kept_contents");
        keptContents.HasKey(row => row.Sequence);
        keptContents.Property(row => row.Sequence).ValueGeneratedNever();

        foreach (var property in modelBuilder.Model.GetEntityTypes().SelectMany(entity => entity.GetProperties()))
        {
            property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
        }
    }
}
