using System.CommandLine;
using System.Globalization;

namespace BinSketch.Experiments.Running;

/// <summary>Makes options that refuse a bad value and say what they take.</summary>
internal static class Flags
{
    public static Option<string> Path(string name, string kind, string description)
    {
        var option = Parsed(name, kind, description, $"the name of a {kind}", text => text.Length > 0 ? text : null);
        option.Required = true;
        return option;
    }

    public static Option<int?> Number(string name, int min, int max, string description) =>
        Parsed<int?>(name, "count", description, $"a whole number from {min} to {max}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
                ? number
                : null
        );

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var names = string.Join('|', Enum.GetNames<T>()).ToLowerInvariant();
        return Parsed<T?>(name, names, description, names, text =>
            Enum.GetNames<T>().Contains(text, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<T>(text, true) : null
        );
    }

    private static Option<T> Parsed<T>(
        string name,
        string valueName,
        string description,
        string expected,
        Func<string, T?> parse
    ) =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                {
                    result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'.");
                }

                return value;
            },
        };
}
