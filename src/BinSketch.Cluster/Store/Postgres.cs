using System.Data;
using System.Net.Sockets;
using Npgsql;

namespace BinSketch.Cluster.Store;

/// <summary>
/// A node's connections to the primary. Every failure of the database comes out as a <see cref="BinSketchException"/>.
/// </summary>
internal sealed class Postgres : IDisposable
{
    private readonly NpgsqlDataSource _pools;
    private readonly NpgsqlDataSource _source;

    /// <param name="connectionString">Overrides the defaults, except the search path and the session's name.</param>
    /// <param name="sessionName">Lets other nodes find and end this node's sessions if it dies.</param>
    /// <param name="maxConnections">Overrides the connection string.</param>
    public Postgres(string connectionString, string sessionName, int? maxConnections = null)
    {
        var settings = new NpgsqlConnectionStringBuilder(
            "Maximum Pool Size=22;Timeout=10;Host Recheck Seconds=1;Max Auto Prepare=64;Gss Encryption Mode=Disable;"
                + "Tcp Keepalive=true;Tcp Keepalive Time=10;Tcp Keepalive Interval=3"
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
        settings.Remove("Target Session Attributes");
        if (maxConnections is { } max)
        {
            settings.MinPoolSize = 0;
            settings.MaxPoolSize = max;
        }

        // A server becomes a standby only by a restart, which ends its connections, so one check of each is enough.
        var builder = new NpgsqlDataSourceBuilder(settings.ConnectionString).UsePhysicalConnectionInitializer(
            connection => RequirePrimaryAsync(connection).GetAwaiter().GetResult(),
            RequirePrimaryAsync
        );
        _pools = builder.Build();
        _source = _pools is NpgsqlMultiHostDataSource hosts
            ? hosts.WithTargetSession(TargetSessionAttributes.Primary)
            : _pools;
    }

    /// <summary>Runs the work, and reports a failure of the database as <see cref="Unavailable"/>.</summary>
    public static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (IsFailure(error))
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
        catch (Exception error) when (IsFailure(error))
        {
            throw Unavailable(error);
        }
    }

    /// <summary>Runs the work in a transaction, which commits unless the work throws.</summary>
    public Task<T> WriteAsync<T>(Func<NpgsqlConnection, Task<T>> work) =>
        InTransactionAsync(IsolationLevel.ReadCommitted, work);

    /// <summary>Runs the work in a transaction whose statements all see one snapshot of the database.</summary>
    public Task<T> ReadOneMomentAsync<T>(Func<NpgsqlConnection, Task<T>> work) =>
        InTransactionAsync(IsolationLevel.RepeatableRead, work);

    public void Dispose() => _pools.Dispose();

    private static bool IsFailure(Exception error) =>
        error is not (BinSketchException or OperationCanceledException)
        && (error is NpgsqlException or SocketException || error.InnerException is NpgsqlException);

    private static BinSketchException Unavailable(Exception cause) =>
        new(
            ErrorKind.Unavailable,
            "PostgreSQL did not do the work; the log has the cause. Try again: "
                + "a write that is sent twice is stored once, if it has ids.",
            cause
        );

    /// <summary>A standby lags, so its versions would give old answers.</summary>
    private static async Task RequirePrimaryAsync(NpgsqlConnection connection)
    {
        if (await connection.ScalarAsync<bool>("SELECT pg_is_in_recovery()"))
        {
            throw new NpgsqlException("The server is a standby. Name the primary too, as in Host=first,second.");
        }
    }

    private static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        try
        {
            var parsed = new NpgsqlConnectionStringBuilder(connectionString);
            if (string.IsNullOrEmpty(parsed.Host))
            {
                throw new FormatException();
            }

            return parsed;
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
