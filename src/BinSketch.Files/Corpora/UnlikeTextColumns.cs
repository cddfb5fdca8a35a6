using System.Collections.Concurrent;
using BinSketch.Formats.Readers;

namespace BinSketch.Files.Corpora;

/// <summary>
/// Lets each source take its text from those of the named columns that it has, as one export calls "Title" what another
/// calls "Article Title". A source that only lacks a column is still refused, as its records would be compared by too
/// little.
/// </summary>
/// <param name="sources">All sources and references.</param>
/// <param name="names">The text columns that the user named.</param>
internal sealed class UnlikeTextColumns(IReadOnlyList<CorpusSource> sources, IReadOnlyList<string> names)
{
    /// <summary>Why each source that lacks some of the columns could not be read with all of them.</summary>
    private readonly ConcurrentDictionary<CorpusSource, BinSketchException> _refusals = new();

    /// <summary>Checks a source, if need be again with fewer columns. Any thread may call it.</summary>
    public void Check(CorpusSource source, Action check, CancellationToken cancellation)
    {
        try
        {
            check();
        }
        catch (BinSketchException refusal)
            when (source is RecordsSource file && sources.Count > 1 && names.Count > 1 && WasGivenAll(source))
        {
            string[] own = [.. names.Where(name => Has(file, name, cancellation))];
            if (own.Length == 0 || own.Length == names.Count)
            {
                throw;
            }

            _refusals[source] = refusal;
            source.Reading = source.Reading with { TextColumns = own };
            check();
        }
    }

    /// <summary>Once all are checked, throws unless their columns stand in for each other. Returns the notes.</summary>
    public List<Notice> Finish()
    {
        var all = sources.Where(source => _refusals.ContainsKey(source) || WasGivenAll(source)).ToList();
        var isMistyped = names.Except(all.SelectMany(source => source.Reading.TextColumns)).Any();
        List<Notice> notes = [];
        foreach (var source in sources.Where(_refusals.ContainsKey))
        {
            var own = source.Reading.TextColumns.ToHashSet();
            if (isMistyped || all.Exists(other => own.IsProperSubsetOf(other.Reading.TextColumns)))
            {
                throw _refusals[source];
            }

            notes.Add($"The text of {source.Name} was taken from {Messages.List(source.Reading.TextColumns)}.");
        }

        return notes;
    }

    private static bool Has(RecordsSource source, string column, CancellationToken cancellation)
    {
        try
        {
            source.Content.OpenRecords(source.Reading with { TextColumns = [column] }, cancellation);
            return true;
        }
        catch (BinSketchException)
        {
            return false;
        }
    }

    private bool WasGivenAll(CorpusSource source) => source.Reading.TextColumns.SequenceEqual(names);
}
