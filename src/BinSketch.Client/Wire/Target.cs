using System.Globalization;
using System.Runtime.CompilerServices;
using BinSketch.Index;
using BinSketch.Model;

namespace BinSketch.Client.Wire;

/// <summary>A path below the service's address, with its parameters, percent-encoded.</summary>
internal readonly record struct Target(string Text)
{
    /// <summary>
    /// Refuses a name that a URL would turn into another, such as "..". The service holds no such id or collection.
    /// </summary>
    public static string Nameable(string name, [CallerArgumentExpression(nameof(name))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(name, parameter);
        try
        {
            DocumentId.Validate(name);
            return name;
        }
        catch (BinSketchException error)
        {
            throw new ArgumentException(error.Message, parameter, error);
        }
    }

    /// <summary>
    /// Everything but letters, digits and "-._~" is escaped, which leaves <see cref="Uri"/> nothing to rewrite.
    /// </summary>
    public static string Segment(string name, [CallerArgumentExpression(nameof(name))] string? parameter = null) =>
        Uri.EscapeDataString(Nameable(name, parameter));

    /// <summary>A null value adds nothing; an empty one is sent.</summary>
    public Target With(string name, string? value) =>
        value is null ? this : new($"{Text}{(Text.Contains('?') ? '&' : '?')}{name}={Uri.EscapeDataString(value)}");

    public Target With(string name, int? value) => With(name, value?.ToString(CultureInfo.InvariantCulture));

    public Target With(SkipSimilar? rule) =>
        rule is null
            ? this
            : With("skipSimilar", rule.Threshold.ToString(CultureInfo.InvariantCulture))
                .With("measure", RequestJson.Name(rule.Measure));

    public Target With(string name, bool? value) => value is { } flag ? With(name, flag ? "true" : "false") : this;
}
