using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace BinSketch.Service.Tests.Harness;

/// <summary>
/// A PostgreSQL of our own, on loopback, with its files in a temporary folder. The benchmark uses it too.
/// </summary>
internal sealed class Servers : IDisposable
{
    private static int _lastPort = Random.Shared.Next(10_000);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("binsketch-servers-");
    private readonly int _postgresPort = FreePort();
    private string _data = "first";
    private Process _postgres;
    private int _databases;

    public Servers()
        : this(primary: null) { }

    /// <summary>A standby that follows the primary, if one is given.</summary>
    public Servers(Servers? primary)
    {
        // PostgreSQL refuses to run as root.
        if (Environment.IsPrivilegedProcess)
        {
            Finish(Start("chown", "postgres", _folder.FullName));
        }

        if (primary is null)
        {
            Initialize();
        }
        else
        {
            Finish(
                StartAsPostgres(
                    "pg_basebackup",
                    "-D",
                    Data,
                    "-h",
                    "127.0.0.1",
                    "-p",
                    $"{primary._postgresPort}",
                    "-U",
                    "postgres",
                    "-R",
                    "-N",
                    "-c",
                    "fast"
                )
            );
        }

        _postgres = StartPostgres();
    }

    /// <summary>Why it cannot run here; null if it can.</summary>
    public static string? Missing =>
        !OperatingSystem.IsWindows() && Find("postgres") is not null
            ? null
            : "This needs the programs of PostgreSQL, such as Debian's package postgresql.";

    public string Host => $"127.0.0.1:{_postgresPort}";

    private string Data => Path.Combine(_folder.FullName, _data);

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
    public static string[] NodeSettings(string database) =>
        [$"BinSketch:Cluster:Postgres={database}", $"BinSketch:Cluster:SiloPort={FreePort()}"];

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

    public void Promote() => Query(ConnectionString("postgres"), "SELECT pg_promote()");

    /// <summary>Moves the data to a new installation by pg_upgrade, and serves that at the same port.</summary>
    public void Upgrade()
    {
        Finish(Start("sh", "-c", $"kill -INT {_postgres.Id}"));
        _postgres.WaitForExit();
        var old = Data;
        _data = "upgraded";
        Initialize();
        var server = new FileInfo(Find("postgres")!);
        var programs = Path.GetDirectoryName((server.ResolveLinkTarget(returnFinalTarget: true) ?? server).FullName)!;
        Finish(
            StartAsPostgres(
                "pg_upgrade",
                "-b",
                programs,
                "-B",
                programs,
                "-d",
                old,
                "-D",
                Data,
                "-U",
                "postgres",
                "--link"
            )
        );
        _postgres = StartPostgres();
    }

    public void Dispose()
    {
        StopPostgres();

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

    private void Initialize() =>
        Finish(
            StartAsPostgres(
                "initdb",
                "-D",
                Data,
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

    private Process StartAsPostgres(string program, params string[] arguments) =>
        Environment.IsPrivilegedProcess
            ? Start("setpriv", ["--reuid=postgres", "--regid=postgres", "--init-groups", Find(program)!, .. arguments])
            : Start(Find(program)!, arguments);

    private Process Start(string program, params string[] arguments)
    {
        var process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = _folder.FullName,
            }
        )!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }

    private string ConnectionString(string database) =>
        $"Host=127.0.0.1;Port={_postgresPort};Username=postgres;Database={database}";

    private Process StartPostgres()
    {
        var server = StartAsPostgres(
            "postgres",
            "-D",
            Data,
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
