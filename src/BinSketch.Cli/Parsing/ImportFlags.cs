using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json;
using BinSketch.Wire.Requests;

namespace BinSketch.Cli.Parsing;

/// <summary>
/// The flags that say how to read a file, made from <see cref="ImportFields.Options"/>. BinSketch.Experiments compiles
/// this file too, so it uses nothing else of the tool.
/// </summary>
internal sealed class ImportFlags
{
    private readonly OrderedDictionary<ReadingOption, Option> _flags = [];

    /// <param name="own">Flags that a program parses in its own way. Each replaces the flag of its name.</param>
    public ImportFlags(params Option[] own)
    {
        foreach (var option in ImportFields.Options.Where(option => option.Flag is not null))
        {
            var flag = Create(option);
            _flags[option] = Array.Find(own, other => other.Name == flag.Name) ?? flag;
        }
    }

    /// <summary>The flags that say how to cut a file into records, and so mean nothing for a folder.</summary>
    public Option[] ForRecords => [.. ImportFields.ThatApply(Applies.ToRecords).Select(option => _flags[option])];

    public Option[] All => [.. ForRecords.Union(_flags.Values)];

    public ImportOptions Read(ParseResult parsed) =>
        ImportFields.Read(option =>
            _flags.TryGetValue(option, out var flag) && parsed.GetResult(flag) is { Implicit: false } given
                ? TextsOf(given)
                : null
        );

    /// <summary>A flag without a value says true.</summary>
    private static string[] TextsOf(OptionResult given) =>
        given.Tokens is [] ? ["true"] : [.. given.Tokens.Select(token => token.Value)];

    private static Option Create(ReadingOption option)
    {
        // A flag that is repeated to make a list is named in the singular.
        var name = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(option.Name)}";
        var (valueName, help) = option.Flag!;
        Option flag = option.Type switch
        {
            { Repeats: true } => new Option<string[]>(name.TrimEnd('s')),
            _ when valueName is null => new Option<bool>(name) { Arity = ArgumentArity.Zero },
            var type when type.SchemaType == typeof(bool) => new Option<bool?>(name),
            _ => new Option<string>(name),
        };
        flag.HelpName = valueName;
        flag.Description = option.Type.Choices is { } choices ? $"{help} One of {string.Join(", ", choices)}." : help;
        // Under the name of the flag, so that an error names that.
        flag.Validators.Add(given =>
        {
            try
            {
                (option with { Name = name }).With(ImportFields.Defaults, TextsOf(given));
            }
            catch (BinSketchException error)
            {
                given.AddError(error.Message);
            }
        });
        return flag;
    }
}
