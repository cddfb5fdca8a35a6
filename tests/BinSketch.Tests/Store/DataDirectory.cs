using BinSketch.Engine;
using BinSketch.Sqlite;
using Microsoft.Data.Sqlite;

namespace BinSketch.Tests.Store;

/// <summary>A data directory that does not exist yet, and is removed at the end.</summary>
internal sealed class DataDirectory : IDisposable
{
    private readonly DirectoryInfo _parent = Directory.CreateTempSubdirectory("binsketch-");

    /// <summary>Has characters that mean something in a connection string or a URI.</summary>
    public string Folder => Path.Combine(_parent.FullName, "dätä; x='1' %20#");

    public string Database => Path.Combine(Folder, "binsketch.db");

    public long LogBytes => new FileInfo(Database + "-wal") is { Exists: true } log ? log.Length : 0;

    public SqliteStore Open() => SqliteStore.Open(Folder);

    /// <summary>Another program's connection, after it has run <paramref name="sql"/>.</summary>
    public SqliteConnection Connect(string sql = "SELECT 1")
    {
        Directory.CreateDirectory(Folder);
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = Database, Pooling = false }.ToString()
        );
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
        return connection;
    }

    public object? Query(string sql)
    {
        using var connection = Connect();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    public void Dispose() => _parent.Delete(recursive: true);
}
