using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BinSketch.Service.Tests.Cli;

namespace BinSketch.Service.Tests.Manual;

/// <summary>
/// Runs commands as a reader would: in one bash, on a terminal, in a folder that has the samples. The command
/// <c>binsketch</c> is the tool of this build, and a free loopback port stands in for localhost:8080.
/// </summary>
internal sealed partial class Shell : IDisposable
{
    private const string DocumentedAddress = "localhost:8080";

    private readonly Folder _folder = new();
    private readonly string _address = $"127.0.0.1:{Servers.FreePort()}";

    /// <summary>Skips the test on a machine that lacks what the pages or this class need.</summary>
    public static void SkipUnlessAvailable()
    {
        if (!OperatingSystem.IsLinux())
        {
            Assert.Skip("The commands get their terminal from the 'script' of Linux.");
        }

        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        foreach (var program in new[] { "bash", "curl", "jq", "script" })
        {
            var isInstalled = folders.Any(folder => File.Exists(Path.Join(folder, program)));
            Assert.SkipUnless(isInstalled, $"The manual's commands need '{program}' on PATH.");
        }
    }

    /// <summary>Runs the commands in order, and then stops whatever they left in the background.</summary>
    public async Task<IReadOnlyList<Printed>> RunAsync(IReadOnlyList<string> commands)
    {
        CopySamples();
        InstallTool();
        _folder.Save("commands.sh", ScriptOf(commands));

        var screen = await RunOnTerminalAsync();
        var ends = CommandEnd().Matches(TerminalCodes().Replace(screen, ""));
        Assert.True(ends.Count == commands.Count, $"The shell ended early:\n{screen}");
        return
        [
            .. ends.Select(
                (end, index) =>
                    new Printed(
                        AsDocumented(end.Groups["results"].Value),
                        AsDocumented(_folder.Read($"{index}.messages")),
                        int.Parse(end.Groups["code"].Value, CultureInfo.InvariantCulture)
                    )
            ),
        ];
    }

    public void Dispose() => _folder.Dispose();

    private void CopySamples()
    {
        foreach (
            var file in Directory.GetFiles(Path.Join(MarkdownPage.Root, "samples"), "*", SearchOption.AllDirectories)
        )
        {
            _folder.Save(Path.Join("clone", Path.GetRelativePath(MarkdownPage.Root, file)), File.ReadAllBytes(file));
        }
    }

    private void InstallTool()
    {
        var tool = Path.Join(AppContext.BaseDirectory, "BinSketch.Cli.dll");
        var launcher = _folder.Save("bin/binsketch", $"#!/bin/sh\nexec dotnet '{tool}' \"$@\"\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(launcher, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }
    }

    /// <summary>The error stream goes to a file, so that the tool draws no progress bars.</summary>
    private string ScriptOf(IReadOnlyList<string> commands)
    {
        List<string> lines = ["stty cols 200", "trap 'jobs -rp | xargs -r kill; wait' EXIT"];
        foreach (var (index, command) in commands.Index())
        {
            lines.Add("{ " + command.Replace(DocumentedAddress, _address, StringComparison.Ordinal));
            lines.Add($"}} 2>'{_folder[$"{index}.messages"]}'");
            lines.Add("printf '<exit code %d>' $?");
        }

        return string.Join('\n', lines);
    }

    private async Task<string> RunOnTerminalAsync()
    {
        var start = new ProcessStartInfo("script", ["--quiet", "--command", "bash ../commands.sh", "/dev/null"])
        {
            WorkingDirectory = _folder["clone"],
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            StandardOutputEncoding = Encoding.UTF8,
            Environment =
            {
                ["PATH"] = $"{_folder["bin"]}:{Environment.GetEnvironmentVariable("PATH")}",
                ["TERM"] = "dumb",
                ["LC_ALL"] = "C.UTF-8",
                ["no_proxy"] = "*",
                ["ASPNETCORE_URLS"] = $"http://{_address}",
                ["BINSKETCH_URL"] = $"http://{_address}",
            },
        };
        start.Environment.Remove("BINSKETCH_KEY");
        using var process = Process.Start(start)!;
        try
        {
            return await process.StandardOutput.ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(5));
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    private string AsDocumented(string text) => text.Replace(_address, DocumentedAddress, StringComparison.Ordinal);

    [GeneratedRegex(@"(?<results>.*?)<exit code (?<code>\d+)>", RegexOptions.Singleline)]
    private static partial Regex CommandEnd();

    /// <summary>Carriage returns, colours, and the switches of a terminal's modes.</summary>
    [GeneratedRegex(@"\r|\e\[[\d;?]*[a-zA-Z]|\e[=>]")]
    private static partial Regex TerminalCodes();
}
