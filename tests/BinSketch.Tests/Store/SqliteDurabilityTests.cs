using BinSketch.Sqlite;
using BinSketch.Sqlite.Connections;

namespace BinSketch.Tests.Store;

/// <summary>Only a power cut would show a missing flush, so these tests check the setting that asks for it.</summary>
public sealed class SqliteDurabilityTests : IDisposable
{
    /// <summary>What <c>PRAGMA synchronous</c> returns for FULL.</summary>
    private const long Full = 2;

    private readonly DataDirectory _directory = new();

    public void Dispose() => _directory.Dispose();

    [Fact]
    public void Writer_OfANewAndOfAReopenedStore_FlushesEveryCommit()
    {
        for (var opening = 0; opening < 2; opening++)
        {
            using var store = _directory.Open();
            using var writer = (SqliteWriter)store.BeginWrite();

            Assert.Equal(Full, writer.Connection.ReadInt64("PRAGMA synchronous"));
        }
    }

    /// <summary>FULL is the default of many builds of SQLite, where the test above passes without the pragma.</summary>
    [Fact]
    public void WriterSettings_OnAConnectionThatStartedLower_RaiseItToFull()
    {
        Directory.CreateDirectory(_directory.Folder);
        using var connection = Connection.OpenForWriting(_directory.Database);
        connection.Execute("PRAGMA synchronous = OFF");

        connection.Execute(Connection.WriterSettings);

        Assert.Equal(Full, connection.ReadInt64("PRAGMA synchronous"));
    }
}
