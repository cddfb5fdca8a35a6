using System.CommandLine;
using System.Text.RegularExpressions;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Service.Hosting;

namespace BinSketch.Cli.Commands;

/// <summary>Runs the service in this process.</summary>
internal sealed partial class ServeCommand : Command
{
    private readonly Option<string> _urls = OptionFactory.Value<string>(
        "--urls",
        "addresses",
        "Where to listen, separated by ';'. The default is http://localhost:8080."
    );
    private readonly Option<string> _data = OptionFactory.Value<string>(
        "--data",
        "folder",
        "Where the database lives. The default is ./data."
    );
    private readonly Option<bool> _attached = new("--attached") { Hidden = true };
    private readonly Argument<string[]> _settings = new("settings")
    {
        Description = "Any other settings, as in --BinSketch:Limits:QueryTimeSeconds=10.",
    };

    public ServeCommand(Terminal terminal)
        : base("serve", "Run the service until Ctrl+C.")
    {
        Add(_urls);
        Add(_data);
        Add(_attached);
        Add(_settings);
        _settings.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => !Setting().IsMatch(token.Value)) is { } stray)
            {
                result.AddError(
                    $"'{stray.Value}' is not --urls, --data, or a setting such as "
                        + "--BinSketch:Limits:QueryTimeSeconds=10."
                );
            }
        });
        SetAction(
            (parsed, _) =>
                parsed.GetValue(_attached)
                    ? ParentLink.ServeAsync(ServiceArguments(parsed), terminal)
                    : ServiceHost.RunAsync(ServiceArguments(parsed))
        );
    }

    private string[] ServiceArguments(ParseResult parsed)
    {
        List<string> arguments = [.. parsed.GetValue(_settings) ?? []];
        if (parsed.GetValue(_urls) is { } urls)
        {
            arguments.Add($"--urls={urls}");
        }

        if (parsed.GetValue(_data) is { } data)
        {
            arguments.Add($"--BinSketch:DataDirectory={data}");
        }

        return [.. arguments];
    }

    [GeneratedRegex(@"^--\w+:[^=]+=")]
    private static partial Regex Setting();
}
