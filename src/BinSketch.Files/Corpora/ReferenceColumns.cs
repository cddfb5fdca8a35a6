using BinSketch.Formats.Readers;

namespace BinSketch.Files.Corpora;

/// <summary>
/// Lets each file of references take its text and its id from those of the named columns that it has, as one test set
/// calls "question" and "qid" what another calls "prompt" and "task_id".
/// </summary>
internal sealed class ReferenceColumns(IEnumerable<CorpusSource> sources, CancellationToken cancellation)
{
    /// <summary>Every record must have the id, so the first few tell whether a file has it.</summary>
    private const int RecordsForId = 100;

    private readonly List<RecordsSource> _references =
    [
        .. sources.OfType<RecordsSource>().Where(source => source.IsReference),
    ];

    /// <summary>A file that has none of the columns gets the ids that it would have by default.</summary>
    /// <param name="names">In the order of preference.</param>
    /// <returns>The names that no file has.</returns>
    public List<string> ChooseIds(IReadOnlyList<string> names)
    {
        List<string> unused = [.. names];
        foreach (var reference in _references)
        {
            var own = names.Where(name => Has(reference, name, RecordsForId)).ToList();
            reference.Reading = reference.Reading with { IdColumn = own.FirstOrDefault() };
            unused.RemoveAll(own.Contains);
        }

        return unused;
    }

    /// <summary>Returns the notes on the files that have only some of the columns.</summary>
    public List<Notice> ChooseTexts(IReadOnlyList<string> names)
    {
        var files = _references.FindAll(file => file.Reading is { ReadsKeys: false, ReadsList: false });
        if (names.Count < 2 || files.Count < 2)
        {
            return [];
        }

        var columns = files.ToDictionary(file => file, file => names.Where(name => Has(file, name)).ToArray());

        // A file that has none of the names is asked for all, so that its reader objects. Without such a file, each is
        // still asked for a name that is mistyped.
        var allHaveSome = columns.Values.All(own => own.Length > 0);
        string[] mistyped = allHaveSome ? [.. names.Except(columns.Values.SelectMany(own => own))] : [];
        var narrowed = files.FindAll(file => columns[file].Length > 0 && columns[file].Length < names.Count);
        narrowed.ForEach(file => file.Reading = file.Reading with { TextColumns = [.. columns[file], .. mistyped] });

        List<Notice> notes = [];
        foreach (var alike in narrowed.GroupBy(file => Messages.List(columns[file]), file => file.Name))
        {
            notes.Add($"The text of {Messages.List(alike)} was taken from {alike.Key}.");
        }

        return notes;
    }

    /// <summary>
    /// Whether one of the first records has a value in a column. A key may be any column of any format.
    /// </summary>
    private bool Has(RecordsSource file, string column, int records = int.MaxValue)
    {
        var asKey = file.Reading with { TextColumns = [column], ReadsKeys = true, IdColumn = null };
        try
        {
            return file
                .Content.OpenRecords(asKey, cancellation)
                .Read(cancellation)
                .Take(records)
                .Any(record => record.Document?.Content.Text is { Length: > 0 });
        }
        catch (BinSketchException error) when (error.Kind == ErrorKind.Invalid)
        {
            return false;
        }
        finally
        {
            file.Release();
        }
    }
}
