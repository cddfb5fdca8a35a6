using System.Data;
using System.Net.Sockets;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>
/// A node's connections. Every failure of the database comes out as a <see cref="BinSketchException"/>.
/// </summary>
internal sealed class Postgres : IDisposable
{
    private readonly NpgsqlDataSource _source;

    /// <param name="connectionString">What it sets is kept, but for the search path and the session's name.</param>
    /// <param name="sessionName">By which other nodes can end this one's sessions.</param>
    public Postgres(string connectionString, string sessionName)
    {
        var settings = new NpgsqlConnectionStringBuilder(
            "Maximum Pool Size=24;Timeout=10;Max Auto Prepare=64;Tcp Keepalive=true;Tcp Keepalive "
                + "Time=10;Tcp Keepalive Interval=3;Gss Encryption Mode=Disable"
        );
        var given = Parse(connectionString);
        foreach (var key in given.Keys)
        {
            settings[key] = given[key];
        }

        // Every statement has an index made for it, and must use it even on a table that has grown since it was last
        // analysed. Both ends probe the connection, so that neither waits for hours on a machine that has lost power.
        settings.Options =
            "-c enable_seqscan=off -c jit=off -c default_transaction_isolation=read\\ committed "
            + $"-c tcp_keepalives_idle=10 -c tcp_keepalives_interval=3 {settings.Options}";
        settings.SearchPath = "binsketch";
        settings.ApplicationName = sessionName;
        settings.NoResetOnClose = true;
        _source = NpgsqlDataSource.Create(settings);
    }

    public static bool IsFailure(Exception error) =>
        error is NpgsqlException or SocketException || error.InnerException is NpgsqlException;

    public static BinSketchException Unavailable(Exception cause) =>
        new(
            ErrorKind.Unavailable,
            "PostgreSQL did not do the work; the log has the cause. Try again: "
                + "a write that is sent twice is stored once, if it has ids.",
            cause
        );

    /// <summary>Runs work that may use the database.</summary>
    public static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error)
            when (error is not (BinSketchException or OperationCanceledException) && IsFailure(error))
        {
            throw Unavailable(error);
        }
    }

    public NpgsqlConnection Open() => Guard(_source.OpenConnection);

    public async Task<T> UseAsync<T>(Func<NpgsqlConnection, Task<T>> work)
    {
        try
        {
            await using var connection = await _source.OpenConnectionAsync();
            return await work(connection);
        }
        catch (Exception error)
            when (error is not (BinSketchException or OperationCanceledException) && IsFailure(error))
        {
            throw Unavailable(error);
        }
    }

    /// <summary>Commits if the work returns.</summary>
    public Task<T> WriteAsync<T>(Func<NpgsqlConnection, Task<T>> work) =>
        InTransactionAsync(IsolationLevel.ReadCommitted, work);

    /// <summary>All statements see the same moment.</summary>
    public Task<T> ReadOneMomentAsync<T>(Func<NpgsqlConnection, Task<T>> work) =>
        InTransactionAsync(IsolationLevel.RepeatableRead, work);

    public void Dispose() => _source.Dispose();

    private static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(connectionString) is { Host.Length: > 0 } parsed
                ? parsed
                : throw new FormatException();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // The parser's message may quote the password.
            throw new BinSketchException(
                ErrorKind.Conflict,
                "BinSketch:Cluster:Postgres is malformed. Write it as Host=…;Database=…;Username=…;Password=…"
            );
        }
    }

    private Task<T> InTransactionAsync<T>(IsolationLevel level, Func<NpgsqlConnection, Task<T>> work) =>
        UseAsync(async connection =>
        {
            await using var transaction = await connection.BeginTransactionAsync(level);
            var result = await work(connection);
            await transaction.CommitAsync();
            return result;
        });
}
