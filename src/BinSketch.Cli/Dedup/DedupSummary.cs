using BinSketch.Cli.Output;
using BinSketch.Files.Corpora;
using BinSketch.Files.Dedup;

namespace BinSketch.Cli.Dedup;

/// <summary>The totals of a run of 'dedup', and how they are printed.</summary>
internal sealed class DedupSummary(Corpus corpus, CorpusDuplicates duplicates, List<string> notes)
{
    private const int MaxListed = 1000;

    private readonly List<CorpusPart> _own = corpus.Parts.FindAll(part => !part.Source.IsReference);

    private bool HasReferences => _own.Count < corpus.Parts.Count;

    private string Format => string.Join('+', _own.Select(part => SourceOf(part).FormatName).Distinct());

    private int Kept => corpus.Records - duplicates.Count;

    private int Empty => _own.Sum(part => part.Empty);

    private long Bad => _own.Sum(part => part.Source.Bad.Count);

    /// <summary>Prints the notes and the bad records. Shards that share a note get it once.</summary>
    public void WriteMessages(Terminal terminal, Func<Notice, string> inFlags)
    {
        foreach (var shared in SourceNotes(inFlags).GroupBy(entry => entry.Note).GroupBy(note => NameOf([.. note])))
        {
            terminal.WriteMessages(shared.Key, shared.Select(note => note.Key), shared.Count(), "notes");
        }

        notes.ForEach(terminal.WriteMessage);
        foreach (var source in corpus.Parts.Select(part => part.Source))
        {
            var lines = ErrorsOf(source)
                .Select(error =>
                    error.Line > 0
                        ? $"Did not compare line {error.Line}: {inFlags(error.Notice)}"
                        : $"Did not compare {inFlags(error.Notice)}"
                );
            terminal.WriteMessages(source.Name, lines, source.Bad.Count, "bad records");
        }

        static string NameOf(List<(string Source, string Note)> entries) =>
            entries.Count == 1 ? entries[0].Source : $"{entries[0].Source} and {entries.Count - 1:N0} more";
    }

    /// <param name="terminal">Where to print.</param>
    /// <param name="source">The sources as the command line has them.</param>
    /// <param name="inFlags">Words a note with the tool's flags.</param>
    public void WriteJson(Terminal terminal, string source, Func<Notice, string> inFlags)
    {
        var several = duplicates.HasSeveralSources;
        var errors = corpus.Parts.SelectMany(
            part => ErrorsOf(part.Source),
            (part, error) =>
                new
                {
                    Source = several ? part.Source.Name : null,
                    error.Line,
                    error.Message,
                }
        );
        var sourceNotes = SourceNotes(inFlags).Select(entry => several ? $"{entry.Source}: {entry.Note}" : entry.Note);
        terminal.WriteJson(
            new
            {
                Source = source,
                Format,
                corpus.Records,
                Kept,
                Duplicates = duplicates.Count,
                Groups = duplicates.GroupCount,
                Empty,
                Bad,
                Errors = errors.Take(MaxListed),
                Notes = sourceNotes.Take(MaxListed).Concat(notes),
                References = HasReferences ? corpus.References : (int?)null,
                Matched = HasReferences ? duplicates.Matched : (int?)null,
                Sources = _own.Count > 1 ? _own.Select(TotalsOf) : null,
            }
        );
    }

    /// <param name="terminal">Where to print.</param>
    /// <param name="source">The sources as the command line has them.</param>
    /// <param name="output">Where the kept records went; null if nowhere.</param>
    public void WriteOutcome(Terminal terminal, string source, string? output)
    {
        var name = _own.Count == 1 ? _own[0].Source.Name : Count(_own.Count, "source");
        var matched = HasReferences ? $" {duplicates.Matched:N0} matched a reference." : "";
        var uncompared = Empty + Bad == 0 ? "" : $" Kept without comparing: {Empty:N0} empty, {Bad:N0} bad.";
        var option = _own is [{ Source: RecordsSource }] ? "--output" : "--output-dir";
        var outcome = output is null
            ? $"Add {option} to write the kept records."
            : $"Wrote the kept records to {output}.";
        terminal.WriteOutcome(
            $"{name} ({Format}): {Kept:N0} of {Count(corpus.Records, "record")} kept; "
                + $"{Count(duplicates.Count, "duplicate")} in {Count(duplicates.GroupCount, "group")}."
                + $"{matched}{uncompared} {outcome}",
            source,
            Format,
            corpus.Records,
            Kept,
            duplicates.Count,
            duplicates.GroupCount,
            Empty,
            Bad
        );
    }

    private static CorpusSource SourceOf(CorpusPart part) => (CorpusSource)part.Source;

    private static IEnumerable<ImportError> ErrorsOf(IRecordSource source) =>
        source.Bad.First.OrderBy(error => error.Line);

    private static string Count(int number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";

    private IEnumerable<(string Source, string Note)> SourceNotes(Func<Notice, string> inFlags) =>
        corpus.Parts.SelectMany(part => SourceOf(part).Notes, (part, note) => (part.Source.Name, inFlags(note)));

    private object TotalsOf(CorpusPart part) =>
        new
        {
            Source = SourceOf(part).Listed.Path,
            Records = part.Count,
            Kept = part.Places.Count(place => !duplicates.IsDropped(place)),
        };
}
