using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace BinSketch.Service.Tests.Harness;

/// <summary>
/// A PostgreSQL and a Redis of our own, on loopback, with their files in a temporary folder. The benchmark uses them
/// too.
/// </summary>
internal sealed class Servers : IDisposable
{
    private static int _lastPort = Random.Shared.Next(10_000);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("binsketch-servers-");
    private readonly int _postgresPort = FreePort();
    private readonly int _redisPort = FreePort();
    private readonly Process _redis;
    private Process _postgres;
    private int _databases;

    public Servers()
    {
        // PostgreSQL refuses to run as root.
        if (Environment.IsPrivilegedProcess)
        {
            Finish(Start("chown", "postgres", _folder.FullName));
        }

        Finish(
            StartAsPostgres(
                "initdb",
                "-D",
                _folder.FullName,
                "-U",
                "postgres",
                "-A",
                "trust",
                "--no-sync",
                "--no-locale",
                "-E",
                "UTF8"
            )
        );
        _redis = Start(Find("redis-server")!, "--bind", "127.0.0.1", "--port", $"{_redisPort}", "--save", "");
        _postgres = StartPostgres();
    }

    /// <summary>Why they cannot run here; null if they can.</summary>
    public static string? Missing =>
        !OperatingSystem.IsWindows() && Find("postgres") is not null && Find("redis-server") is not null
            ? null
            : "This needs the programs of PostgreSQL and Redis, such as Debian's packages postgresql and redis-server.";

    /// <summary>Below the ports that the system gives to outgoing connections.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = 20_000 + (Interlocked.Increment(ref _lastPort) % 12_000);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // It is taken, so the next is tried.
            }
        }
    }

    public static object? Query(string database, string sql)
    {
        using var connection = new NpgsqlConnection($"{database};Pooling=false;Gss Encryption Mode=Disable");
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = 0 };
        return command.ExecuteScalar();
    }

    /// <summary>Returns its connection string.</summary>
    public string CreateDatabase()
    {
        var name = $"d{Interlocked.Increment(ref _databases)}";
        Query(ConnectionString("postgres"), $"CREATE DATABASE {name}");
        return ConnectionString(name);
    }

    /// <summary>The settings of one more node on a database.</summary>
    public string[] NodeSettings(string database) =>
        [
            $"BinSketch:Cluster:Postgres={database}",
            $"BinSketch:Cluster:Redis=127.0.0.1:{_redisPort}",
            $"BinSketch:Cluster:SiloPort={FreePort()}",
        ];

    /// <summary>Without a checkpoint, as in a crash.</summary>
    public void StopPostgres()
    {
        if (!_postgres.HasExited)
        {
            Finish(Start("sh", "-c", $"kill -QUIT {_postgres.Id}"));
            _postgres.WaitForExit();
        }
    }

    public void RestartPostgres()
    {
        StopPostgres();
        _postgres = StartPostgres();
    }

    public void Dispose()
    {
        StopPostgres();
        _redis.Kill();
        _redis.WaitForExit();
        _folder.Delete(recursive: true);
    }

    /// <summary>Debian keeps PostgreSQL's programs off the path.</summary>
    private static string? Find(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Concat(
                Directory.Exists("/usr/lib/postgresql")
                    ? Directory
                        .GetDirectories("/usr/lib/postgresql")
                        .OrderDescending()
                        .Select(version => $"{version}/bin")
                    : []
            )
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    private static Process StartAsPostgres(string program, params string[] arguments) =>
        Environment.IsPrivilegedProcess
            ? Start("setpriv", ["--reuid=postgres", "--regid=postgres", "--init-groups", Find(program)!, .. arguments])
            : Start(Find(program)!, arguments);

    private static Process Start(string program, params string[] arguments)
    {
        var process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = "/",
            }
        )!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }

    private static void Finish(Process process)
    {
        using var _ = process;
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException(
                $"This failed: {process.StartInfo.FileName} {string.Join(' ', process.StartInfo.ArgumentList)}"
            );
        }
    }

    private string ConnectionString(string database) =>
        $"Host=127.0.0.1;Port={_postgresPort};Username=postgres;Database={database}";

    private Process StartPostgres()
    {
        var server = StartAsPostgres(
            "postgres",
            "-D",
            _folder.FullName,
            "-h",
            "127.0.0.1",
            "-p",
            $"{_postgresPort}",
            "-k",
            "",
            "-N",
            "300",
            "-c",
            "shared_buffers=2GB",
            "-c",
            "max_wal_size=4GB"
        );
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(100))
        {
            try
            {
                Query(ConnectionString("postgres"), "SELECT 1");
                return server;
            }
            catch (NpgsqlException) when (!server.HasExited && clock.Elapsed < TimeSpan.FromMinutes(2))
            {
                // It is still starting.
            }
        }
    }
}
