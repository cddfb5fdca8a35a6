using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace BinSketch.Service.Tests.Harness;

/// <summary>The service in a process of its own, on a free loopback port, for tests that kill or signal it.</summary>
internal sealed partial class RealProcess : IDisposable
{
    private readonly TaskCompletionSource<Uri> _address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentQueue<string> _lines = new();
    private readonly Process _process;

    public RealProcess(string dataDirectory, params string[] settings)
        : this(dataDirectory, heapLimit: 0, settings) { }

    /// <summary>The limit is in bytes, and 0 is none.</summary>
    public RealProcess(string dataDirectory, long heapLimit, params string[] settings)
    {
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "BinSketch.Service.dll"),
            "--urls=http://127.0.0.1:0",
            $"--BinSketch:DataDirectory={dataDirectory}",
            .. settings.Select(setting => $"--{setting}"),
        ];
        _process = Process.Start(
            new ProcessStartInfo("dotnet", arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["DOTNET_GCHeapHardLimit"] = $"{heapLimit:x}" },
            }
        )!;
        _process.OutputDataReceived += Read;
        _process.ErrorDataReceived += Read;
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public int Id => _process.Id;

    public IEnumerable<string> Lines => _lines;

    public async Task<RealProcess> ReadyAsync()
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        Client.BaseAddress = await _address.Task.WaitAsync(timeout.Token);
        while (!(await Client.GetAsync("/health/ready", timeout.Token)).IsSuccessStatusCode)
        {
            await Task.Delay(20, timeout.Token);
        }

        return this;
    }

    /// <summary>Sends a signal by its name, such as TERM. Not on Windows.</summary>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]);
        kill.WaitForExit();
    }

    public async Task<int> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return _process.ExitCode;
    }

    /// <summary>SIGKILL, on Unix.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Client.Dispose();
        _process.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Address();

    private void Read(object sender, DataReceivedEventArgs line)
    {
        if (line.Data is not null)
        {
            _lines.Enqueue(line.Data);
            if (Uri.TryCreate(Address().Match(line.Data).Value, UriKind.Absolute, out var address))
            {
                _address.TrySetResult(address);
            }
        }
    }
}
