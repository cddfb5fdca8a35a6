using System.Text.RegularExpressions;

namespace BinSketch;

/// <summary>An option that an error or a note advises to set, change or remove.</summary>
/// <param name="Option">Its name in the HTTP API, or for a limit of the service a name such as Limits:MaxPairs.</param>
/// <param name="Value">The value to give it, as in a URL; null if the caller has to choose.</param>
public sealed record Remedy(string Option, string? Value)
{
    internal const string LimitPrefix = "Limits:";

    internal bool IsLimit => Option.StartsWith(LimitPrefix, StringComparison.Ordinal);

    /// <summary>The value for a message: shortened, and in quotes if a shell would need them.</summary>
    internal string? ShownValue =>
        Value is null ? null
        : Value.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '-') ? Excerpt.Of(Value)
        : $"\"{Excerpt.Of(Value)}\"";

    /// <summary>Words it as 'name' or name=value. A limit is left out, as only a service can raise one.</summary>
    internal string AsParameter() =>
        IsLimit ? ""
        : Value is null ? $"'{Option}'"
        : $"{Option}={ShownValue}";
}

/// <summary>An error or a note, with a message for people, and a code and remedies for programs.</summary>
public sealed partial class Notice(
    string code,
    string message,
    IReadOnlyList<Remedy> remedies,
    string? template = null,
    long? line = null
)
{
    /// <summary>What happened, such as "ambiguousFile". Later versions may add codes.</summary>
    public string Code => code;

    /// <summary>The cause and the fix. Its words may change between versions.</summary>
    public string Message => message;

    /// <summary>The options that the message advises, in the order in which it names them.</summary>
    public IReadOnlyList<Remedy> Remedies => remedies;

    /// <summary>
    /// The message for a program that has its own names for the options: each {} stands for the next remedy, and other
    /// braces are doubled. The {} of a limit stands for a clause that may be left out. Null if the message suits all.
    /// </summary>
    public string? Template => template;

    /// <summary>The line of the file that it is about, from 1, if it is about one.</summary>
    public long? Line => line;

    /// <summary>Null for the code of a later version.</summary>
    internal NoticeCode? KnownCode => Enum.TryParse(Code, ignoreCase: true, out NoticeCode known) ? known : null;

    internal string TemplateOrMessage => Template ?? Wording.Escape(Message);

    /// <summary>The message.</summary>
    public override string ToString() => Message;

    internal static Notice Of(NoticeCode code, Wording message) => message.ToNotice(code);

    /// <summary>The same notice, with each remedy in its message as <paramref name="word"/> words it.</summary>
    internal Notice Worded(Func<Remedy, string> word)
    {
        if (Template is null)
        {
            return this;
        }

        var next = 0;
        var worded = SlotOrBrace().Replace(Template, found => found.Value == "{}" ? WordNext() : found.Value[..1]);
        return new(Code, worded, Remedies, Template, Line);

        string WordNext() => next < Remedies.Count ? word(Remedies[next++]) : "";
    }

    [GeneratedRegex(@"\{\{|\}\}|\{\}")]
    private static partial Regex SlotOrBrace();
}
