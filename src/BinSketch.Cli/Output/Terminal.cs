using System.Text;
using System.Text.Json;
using BinSketch.Wire.Answers;
using Spectre.Console;

namespace BinSketch.Cli.Output;

/// <summary>The standard streams. Results go to the output, and everything else to the error stream.</summary>
/// <param name="input">Standard input, or null if it is a terminal.</param>
/// <param name="output">Takes UTF-8, unless it is a screen.</param>
/// <param name="error">Takes messages.</param>
/// <param name="screen">Draws on the output, if that is a terminal.</param>
/// <param name="status">Draws on the error stream, if that is a terminal.</param>
internal sealed class Terminal(
    Stream? input,
    Stream output,
    TextWriter error,
    IAnsiConsole? screen = null,
    IAnsiConsole? status = null
)
{
    public const int MaxMessages = 10;

    private static readonly JsonSerializerOptions JsonOptions = AnswerJson.CreateOptions();

    public Stream? PipedInput => input;

    public Stream? PipedOutput => screen is null ? output : null;

    public TextWriter Out { get; } =
        screen?.Profile.Out.Writer ?? new StreamWriter(output, new UTF8Encoding(false)) { NewLine = "\n" };

    public TextWriter Error => error;

    public IAnsiConsole? Status => status;

    public static Terminal OfProcess()
    {
        Console.SetError(new LossyWriter(Console.Error));
        return new(
            Console.IsInputRedirected ? Console.OpenStandardInput() : null,
            Console.OpenStandardOutput(),
            Console.Error,
            Console.IsOutputRedirected ? null : CreateConsole(Console.Out),
            Console.IsErrorRedirected ? null : CreateConsole(Console.Error)
        );
    }

    /// <summary>Writes a message to the error stream.</summary>
    public void WriteMessage(string message) => error.WriteLine(Printable.OnScreen(message));

    /// <summary>Writes the error that ends a command to the error stream, as a sentence or as a line of JSON.</summary>
    public void WriteError(Notice notice, bool asJson) =>
        error.WriteLine(asJson ? ToJson(new { Error = notice }) : Printable.OnScreen(notice.Message));

    /// <summary>Writes one line of JSON to the error stream.</summary>
    public void WriteReport<T>(T value) => error.WriteLine(ToJson(value));

    /// <summary>Writes the first few of many messages about a source, and then how many more there are.</summary>
    public void WriteMessages(
        string source,
        IEnumerable<string> messages,
        long total,
        string what,
        int most = MaxMessages
    )
    {
        foreach (var message in messages.Take(most))
        {
            WriteMessage($"{source}: {message}");
        }

        if (total > most)
        {
            WriteMessage($"{source}: {total - most:N0} more {what}; --json lists more.");
        }
    }

    /// <summary>Writes one line of JSON, with the names of the HTTP API.</summary>
    public void WriteJson<T>(T value)
    {
        Out.WriteLine(ToJson(value));
        Out.Flush();
    }

    /// <summary>Writes one line of JSON, in which the fields of a second object are added or replaced.</summary>
    public void WriteJson<T>(T value, object changes)
    {
        var json = JsonSerializer.SerializeToNode(value, JsonOptions)!;
        foreach (var (name, change) in JsonSerializer.SerializeToNode(changes, JsonOptions)!.AsObject())
        {
            json[name] = change?.DeepClone();
        }

        WriteJson(json);
    }

    /// <summary>Writes a table on a screen, and tab-separated rows without a heading elsewhere.</summary>
    public void WriteTable(string[] headings, IEnumerable<object?[]> rows)
    {
        if (screen is not null)
        {
            screen.Write(Tables.Draw(headings, [.. rows]));
            return;
        }

        foreach (var row in rows)
        {
            Out.WriteLine(Tables.Line(row));
        }

        Out.Flush();
    }

    /// <summary>Reports one outcome: as a sentence on a screen, and as a tab-separated row elsewhere.</summary>
    public void WriteOutcome(string sentence, params object?[] row)
    {
        Out.WriteLine(screen is null ? Tables.Line(row) : Printable.OnScreen(sentence));
        Out.Flush();
    }

    private static string ToJson<T>(T value) => Printable.Json(JsonSerializer.Serialize(value, JsonOptions));

    private static IAnsiConsole CreateConsole(TextWriter writer) =>
        AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes });
}
