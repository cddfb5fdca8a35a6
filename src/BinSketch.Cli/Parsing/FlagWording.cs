using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using BinSketch.Wire.Answers;

namespace BinSketch.Cli.Parsing;

/// <summary>Words the remedies of errors and notes as the flags of the command that is running.</summary>
internal static class FlagWording
{
    /// <summary>The same notice with flags in its message. Its remedies keep the names of the HTTP API.</summary>
    public static Notice InFlags(this Notice notice, ParseResult parsed) =>
        notice.InFlagsOf(parsed.CommandResult.Command);

    public static Notice InFlagsOf(this Notice notice, Command command) =>
        notice.Worded(remedy => Word(remedy, command));

    /// <summary>Names a flag in a message, as a remedy.</summary>
    public static Mention AsMention(this Option flag)
    {
        var words = flag.Name.Split('-').Select(CultureInfo.InvariantCulture.TextInfo.ToTitleCase);
        return Mention.Option(JsonNamingPolicy.CamelCase.ConvertName(string.Concat(words)));
    }

    private static string Word(Remedy remedy, Command command)
    {
        if (remedy.IsLimit)
        {
            // Only a command that can call a service can meet a limit that has a setting.
            return command.Options.Any(option => option.Name == "--url") ? remedy.AsSetting() : "";
        }

        // A flag that is repeated to make a list is named in the singular.
        var words = JsonNamingPolicy.KebabCaseLower.ConvertName(remedy.Option);
        var flag = command.Options.FirstOrDefault(option =>
            option.Name == $"--{words}" || $"{option.Name}s" == $"--{words}"
        );
        var name = flag?.Name ?? NameWithoutFlag(words);
        var takesNoValue = flag?.Arity.MaximumNumberOfValues == 0 || words == "keep-content";
        return remedy.Value is null || takesNoValue ? name : $"{name} {remedy.ShownValue}";
    }

    /// <summary>A collection's settings are named as 'collections create' takes them.</summary>
    private static string NameWithoutFlag(string words) =>
        words switch
        {
            "seed" or "sketch-bits" or "keep-content" or "shards" => $"--{words}",
            "keep-features" => "--sketch-only",
            "text" => "the text flags such as --unit",
            _ => $"the {words.Replace('-', ' ')}",
        };
}
