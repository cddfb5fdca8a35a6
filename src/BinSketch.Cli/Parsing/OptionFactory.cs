using System.CommandLine;
using System.CommandLine.Parsing;
using BinSketch.Files.Paths;
using BinSketch.Wire.Json;

namespace BinSketch.Cli.Parsing;

/// <summary>Makes options and arguments that read their values as the HTTP API does.</summary>
internal static class OptionFactory
{
    public static Option<T> Value<T>(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new(name)
        {
            HelpName = "name",
            Description = $"{description} One of {string.Join(", ", EnumNames.Of<T>())}.",
            CustomParser = result =>
            {
                try
                {
                    return EnumNames.Parse<T>(result.Tokens[0].Value, name);
                }
                catch (BinSketchException error)
                {
                    result.AddError(error.Message);
                    return null;
                }
            },
        };

    /// <summary>The first of these options that the command line has.</summary>
    public static Option? FirstGiven(ParseResult parsed, Option[] options) =>
        Array.Find(options, option => parsed.GetResult(option) is { Implicit: false });

    /// <summary>
    /// Throws for an argument that starts with a dash, unless it follows "--". The parser takes a mistyped option for
    /// an argument, which would then be used as a query or as an output file.
    /// </summary>
    public static void RefuseUnknownOptions(ParseResult parsed)
    {
        var literal = parsed
            .Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var unknown = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .FirstOrDefault(token => token.Value is ['-', _, ..] && !literal.Contains(token));
        if (unknown is not null)
        {
            var known = parsed.CommandResult.Command.Options.Select(option => option.Name).ToArray();
            throw new UsageException(
                $"{Suggestion.Unknown("option", unknown.Value, known).Message} Put -- before an argument "
                    + "that starts with a dash."
            );
        }
    }
}
