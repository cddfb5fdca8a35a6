using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace BinSketch;

/// <summary>
/// A message, or a part of one, written as an interpolated string. A <see cref="Mention"/> in it becomes a remedy. All
/// else is plain text, so a user's text is never taken for an option.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Wording(int literalLength, int formattedCount)
{
    private readonly StringBuilder _template = new(literalLength + (2 * formattedCount));
    private readonly List<Remedy> _remedies = [];
    private string? _code;
    private long? _line;

    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator Wording?(string? text) => text is null ? null : (Wording)$"{text}";

    public static implicit operator Wording(Notice notice) => $"{notice}";

    public static Wording operator +(Wording first, Wording second) => $"{first}{second}";

    public static string NameOf(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>A number with its noun, as in "1 cell" and "2 cells".</summary>
    public static string Count(long number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";

    public static string Escape(string text) => text.Replace("{", "{{").Replace("}", "}}");

    public static Wording Join(string separator, IEnumerable<Wording> parts) =>
        parts.Aggregate((first, second) => first + separator + second);

    public void AppendLiteral(string text) => _template.Append(Escape(text));

    public void AppendFormatted<T>(T value, string? format = null) =>
        AppendLiteral((value is IFormattable number ? number.ToString(format, null) : value?.ToString()) ?? "");

    public void AppendFormatted(Mention mention)
    {
        if (mention.Remedy is { } remedy)
        {
            Append("{}", [remedy]);
            return;
        }

        _line ??= mention.LineNumber;
        AppendLiteral($"Line {mention.LineNumber}");
    }

    public void AppendFormatted(Wording part)
    {
        _code ??= part._code;
        _line ??= part._line;
        Append(part._template.ToString(), part._remedies);
    }

    /// <summary>
    /// Quotes an earlier error or note. The new one takes over its remedies, its line and, unless
    /// it has a specific one, its code.
    /// </summary>
    public void AppendFormatted(Notice cause)
    {
        _code ??= cause.Code;
        _line ??= cause.Line;
        Append(cause.TemplateOrMessage, cause.Remedies);
    }

    public Notice ToNotice(NoticeCode code)
    {
        var name = _code is not null && code <= NoticeCode.Note ? _code : NameOf(code);
        var message = new Notice(name, "", _remedies, _template.ToString()).Worded(remedy => remedy.AsParameter());
        var template = _remedies.Count > 0 ? message.Template : null;
        return new(name, message.Message, [.. _remedies], template, _line);
    }

    public override string ToString() => ToNotice(NoticeCode.Note).Message;

    private void Append(string template, IEnumerable<Remedy> remedies)
    {
        _template.Append(template);
        _remedies.AddRange(remedies);
    }
}

/// <summary>
/// Names an option or a line in a <see cref="Wording"/>. It is a ref struct so that the compiler refuses it in a plain
/// string, where programs would not get it: every piece of a message that has one must start with $.
/// </summary>
internal readonly ref struct Mention(Remedy? remedy, long line = 0)
{
    public Remedy? Remedy => remedy;

    public long LineNumber => line;

    /// <summary>A line of the file, from 1, shown as "Line 3".</summary>
    public static Mention Line(long number) => new(null, number);

    /// <summary>An option by its name in the HTTP API, shown as 'textColumn' or --text-column.</summary>
    public static Mention Option(string name) => new(new Remedy(name, null));

    /// <summary>An option with a value, shown as header=false or --header false.</summary>
    public static Mention Set(string name, string value) => new(new Remedy(name, value));

    /// <summary>The clause ", or raise …" with the setting of a limit. It is empty outside a service.</summary>
    public static Mention OrRaise(string limit) => Option(Remedy.LimitPrefix + limit);
}

/// <summary>Adds to a list of notes.</summary>
internal static class NoteLists
{
    /// <summary>Adds a note unless the list has it already, as a file may be read several times.</summary>
    public static void Add(this List<Notice> notes, NoticeCode code, Wording message)
    {
        var note = Notice.Of(code, message);
        if (!notes.Exists(other => other.Message == note.Message))
        {
            notes.Add(note);
        }
    }

    public static void Add(this List<Notice> notes, Wording message) => notes.Add(NoticeCode.Note, message);

    public static string[] Messages(this IEnumerable<Notice> notes) => [.. notes.Select(note => note.Message)];
}
