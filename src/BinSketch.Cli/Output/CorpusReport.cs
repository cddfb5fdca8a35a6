using System.CommandLine;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Corpora;

namespace BinSketch.Cli.Output;

/// <summary>The notes and the bad records of a finished run, in the tool's words.</summary>
internal sealed class CorpusReport(CorpusRun run, ParseResult parsed)
{
    private const int MaxListed = 1000;

    /// <summary>The sources whose notes and bad records the JSON lists.</summary>
    public List<CorpusSource> Listed { get; init; } = run.OwnSources;

    public string Name => run.OwnSources is [var only] ? only.Name : $"{run.OwnSources.Count:N0} sources";

    /// <summary>The number of bad records outside the references.</summary>
    public long Bad => run.OwnSources.Sum(source => source.Bad.Count);

    public long BadReferences => run.Sources.Sum(source => source.Bad.Count) - Bad;

    public IEnumerable<object> Errors =>
        Listed
            .SelectMany(ErrorsOf, (source, error) => new
                {
                    Source = Listed.Count > 1 ? source.Name : null,
                    error.Line,
                    error.Message,
                    error.Code,
                    error.Remedies,
                })
            .Take(MaxListed);

    public List<Notice> Notices =>
        [
            .. Listed
                .SelectMany(source => source.Notes, Named)
                .Take(MaxListed)
                .Concat(run.Notes)
                .Select(note => note.InFlags(parsed)),
        ];

    /// <summary>Prints the notes and the bad records of all sources. Shards that share a note get it once.</summary>
    public void WriteMessages(Terminal terminal)
    {
        var notes = run.Sources.SelectMany(
            source => source.Notes,
            (source, note) => (source.Name, note.InFlags(parsed).Message)
        );
        foreach (var shared in notes.GroupBy(note => note.Message, note => note.Name).GroupBy(NameOf, note => note.Key))
        {
            terminal.WriteMessages(shared.Key, shared, shared.Count(), "notes");
        }

        run.Notes.ForEach(note => terminal.WriteMessage(note.InFlags(parsed).Message));
        foreach (var source in run.Sources)
        {
            var errors = ErrorsOf(source).Select(Describe);
            var most = source.Bad.KeepsAll ? int.MaxValue : Terminal.MaxMessages;
            terminal.WriteMessages(source.Name, errors, source.Bad.Count, "bad records", most);
        }

        static string NameOf(IEnumerable<string> sources) =>
            sources.Count() == 1 ? sources.First() : $"{sources.First()} and {sources.Count() - 1:N0} more";

        static string Describe(ImportError error) =>
            error.Line > 0 ? $"Did not compare line {error.Line}: {error.Message}" : $"Did not compare {error.Message}";
    }

    private Notice Named(CorpusSource source, Notice note) =>
        Listed.Count > 1 ? Notice.Of(NoticeCode.Note, $"{source.Name}: {note}") : note;

    private IEnumerable<ImportError> ErrorsOf(CorpusSource source) =>
        source.Bad.First.OrderBy(error => error.Line).Select(error => error.Worded(cause => cause.InFlags(parsed)));
}
