using BinSketch.Engine;
using BinSketch.Sqlite.Schema;
using Microsoft.EntityFrameworkCore;
using static BinSketch.Tests.Store.Samples;

namespace BinSketch.Tests.Store;

public sealed class SqliteFormatTests : IDisposable
{
    private readonly DataDirectory _directory = new();

    public void Dispose() => _directory.Dispose();

    [Fact]
    public void Migrations_AgainstTheModel_LeaveNothingPendingAndCountAsTheVersion()
    {
        using var context = new DesignTimeFactory().CreateDbContext([]);

        Assert.False(context.Database.HasPendingModelChanges());
        var migrations = context.Database.GetMigrations().Count();
        Assert.Equal(DatabaseFormat.Version, migrations);
    }

    [Theory]
    [InlineData("PRAGMA application_id", 0x426E536BL)]
    [InlineData("PRAGMA user_version", 3L)]
    [InlineData("PRAGMA page_size", 8192L)]
    [InlineData("PRAGMA journal_mode", "wal")]
    [InlineData("SELECT group_concat(name) FROM pragma_table_info('contents')", "sequence,metadata,features,checksum")]
    [InlineData("SELECT group_concat(name) FROM pragma_table_info('kept_contents')", "sequence,checksum,content")]
    [InlineData("SELECT hex(features) FROM contents", "080706050403020100000000000000FF")]
    [InlineData("SELECT hex(terms) FROM documents", "0201000000000000")]
    [InlineData("SELECT seed || ' ' || text_unit FROM collections", "-1 Word")]
    public void File_ReadByAnotherProgram_IsAsDocumented(string sql, object expected)
    {
        using (var store = _directory.Open())
        {
            var collection = store.Write(writer =>
                writer.AddCollection(Definition("c") with { Seed = ulong.MaxValue })
            );
            store.Put(
                collection,
                Sample("a", 2) with
                {
                    Features = [0x0102030405060708, 0xFF00000000000000],
                    Terms = [0x0102],
                }
            );
        }

        Assert.Equal(expected, _directory.Query(sql));
    }

    [Theory]
    [InlineData("CREATE TABLE notes (text)", "not a BinSketch database")]
    [InlineData("PRAGMA application_id = 5", "not a BinSketch database")]
    [InlineData("PRAGMA application_id = 0x426E536B; PRAGMA user_version = 1000", "Upgrade BinSketch")]
    public void Open_ForeignOrNewerDatabase_RefusesAndLeavesIt(string sql, string message)
    {
        _directory.Connect(sql).Dispose();

        AssertRefusedAndUntouched(message);
    }

    [Fact]
    public void Open_NotADatabase_RefusesAndLeavesIt()
    {
        Directory.CreateDirectory(_directory.Folder);
        File.WriteAllText(_directory.Database, "These are somebody's notes.");

        AssertRefusedAndUntouched("not a BinSketch database");
    }

    [Fact]
    public void Open_AfterAStartThatDiedWhileMigrating_Finishes()
    {
        _directory
            .Connect(
                """
                PRAGMA application_id = 0x426E536B;
                CREATE TABLE __EFMigrationsLock (Id INTEGER NOT NULL PRIMARY KEY, Timestamp TEXT NOT NULL);
                INSERT INTO __EFMigrationsLock VALUES (1, '2026-01-01');
                """
            )
            .Dispose();

        using var store = _directory.Open();

        Assert.Equal(store.AddCollection("c"), Assert.Single(store.ReadCollections()).Key);
    }

    private void AssertRefusedAndUntouched(string message)
    {
        var before = File.ReadAllBytes(_directory.Database);

        var error = Assert.Throws<BinSketchException>(_directory.Open);

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
        Assert.Equal(before, File.ReadAllBytes(_directory.Database));
        File.Delete(_directory.Database);
        using var store = _directory.Open();
        Assert.Empty(store.ReadCollections());
    }
}
