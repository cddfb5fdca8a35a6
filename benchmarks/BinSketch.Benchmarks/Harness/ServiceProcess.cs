using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace BinSketch.Benchmarks.Harness;

/// <summary>The real service, in a process of its own, on loopback.</summary>
internal sealed class ServiceProcess : IDisposable
{
    private readonly Process _process;

    public ServiceProcess(string folder, params string[] settings)
        : this(folder, settings, AppContext.BaseDirectory) { }

    /// <param name="folder">The data folder.</param>
    /// <param name="settings">Each as Name=value.</param>
    /// <param name="build">The folder of the program.</param>
    public ServiceProcess(string folder, string[] settings, string build)
    {
        using (var listener = new TcpListener(IPAddress.Loopback, 0))
        {
            listener.Start();
            Client = new(new SocketsHttpHandler { UseProxy = false })
            {
                BaseAddress = new($"http://{listener.LocalEndpoint}"),
                Timeout = TimeSpan.FromMinutes(30),
            };
        }

        var started = Stopwatch.GetTimestamp();
        string[] arguments =
        [
            Path.Combine(build, "BinSketch.Service.dll"),
            "--urls",
            $"{Client.BaseAddress}",
            $"--BinSketch:DataDirectory={folder}",
            .. settings.Select(setting => $"--{setting}"),
        ];
        _process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        new Thread(() => _process.StandardOutput.BaseStream.CopyTo(Stream.Null)) { IsBackground = true }.Start();
        while (!IsReady())
        {
            Timing.Require(!_process.HasExited, "the service starts");
            Thread.Sleep(25);
        }

        StartSeconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    public HttpClient Client { get; }

    public double StartSeconds { get; }

    /// <summary>On Linux, resident memory that no file backs.</summary>
    public long PrivateBytes
    {
        get
        {
            _process.Refresh();
            if (!OperatingSystem.IsLinux())
            {
                return _process.PrivateMemorySize64;
            }

            var status = File.ReadLines($"/proc/{_process.Id}/status");
            var line = status.First(line => line.StartsWith("RssAnon:", StringComparison.Ordinal));
            var kilobytes = long.Parse(line["RssAnon:".Length..^"kB".Length], null);
            return 1024 * kilobytes;
        }
    }

    public byte[] Post(string target, HttpContent body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, target) { Content = body };
        using var response = Client.Send(request);
        return response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync().Result;
    }

    public byte[] Post(string target, byte[] body) => Post(target, new ByteArrayContent(body));

    /// <summary>Stops the service gracefully with SIGTERM, which Windows does not have.</summary>
    public void Stop()
    {
        ChildProcess.Run("sh", ["-c", $"kill -TERM {_process.Id}"]);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        Client.Dispose();
    }

    private bool IsReady()
    {
        try
        {
            using var response = Client.GetAsync("/health/ready").GetAwaiter().GetResult();
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
