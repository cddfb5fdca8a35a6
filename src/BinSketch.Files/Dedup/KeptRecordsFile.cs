using BinSketch.Files.Corpora;
using BinSketch.Files.Outputs;
using BinSketch.Formats.Readers;
using BinSketch.Formats.Rewriting;

namespace BinSketch.Files.Dedup;

/// <summary>
/// One file for the kept records of some sources. They keep their format if they can. They become a table if the
/// file's name asks for one, or if they are tables that cannot follow each other as they are.
/// </summary>
internal sealed class KeptRecordsFile
{
    /// <summary>
    /// The formats that a name ending in .csv converts. The others keep their format, with a warning.
    /// </summary>
    private static readonly FileFormat[] ConvertedToCsv =
    [
        FileFormat.Ris,
        FileFormat.Nbib,
        FileFormat.Wos,
        FileFormat.Bibtex,
        FileFormat.Vcard,
    ];

    private readonly string _path;
    private readonly List<RecordsSource> _sources;

    /// <summary>The sources that are not blank, as tables; null if the records keep their format.</summary>
    private readonly List<(RecordsSource Source, SourceTable Table)>? _tables;

    private readonly List<TableFiller> _fillers = [];

    /// <summary>Throws if the checked sources cannot be written to a file of this name.</summary>
    public KeptRecordsFile(string path, List<RecordsSource> sources, CancellationToken cancellation)
    {
        _path = path;
        _sources = sources;
        var filled = sources.FindAll(source => !source.Rewriter.IsBlank);
        if (IsWorkbook && filled is [{ Rewriter: WorkbookRewriter workbook }])
        {
            workbook.AllowsMacros = Extension == ".xlsm";
        }
        else if (IsWorkbook || BecomeCsv(filled))
        {
            _tables = filled.ConvertAll(source => (source, source.OpenTable(cancellation)));
            CheckTables(_tables);
            _fillers = _tables.ConvertAll(part => new TableFiller(part.Table) { AddsColumns = _tables.Count > 1 });
        }
        else
        {
            Rewriter.RequireJoinable(sources.ConvertAll(source => (source.Name, source.Rewriter)));
            var first = filled.FirstOrDefault(sources[0]);
            var warning = OutputNames.Compare(path, first.Rewriter.OutputFormat, first.Listed.Path);
            Notes.AddRange(filled is [] || warning is null ? [] : [Notice.Of(NoticeCode.Note, warning)]);
            Notes.AddRange(ShardOutputs.NotesOnJoined(sources));
        }
    }

    /// <summary>What might surprise about the file.</summary>
    public List<Notice> Notes { get; } = [];

    /// <summary>Whether the sources are written as a new table, and not each in its own format.</summary>
    public bool IsConverted => _tables is not null;

    private string Extension => OutputNames.ExtensionOf(_path);

    private bool IsWorkbook => OutputNames.IsWorkbook(_path);

    /// <summary>What fills a source that is not blank; null if it keeps a format that cannot be filled.</summary>
    public Filler? FillerOf(RecordsSource source) =>
        _tables is null ? source.Rewriter.Filler : _fillers[_tables.FindIndex(part => part.Source == source)];

    /// <summary>Writes without compression.</summary>
    /// <param name="target">Stays open.</param>
    /// <param name="droppedFrom">Gives a source's dropped records. They may be enumerated more than once.</param>
    /// <param name="cancellation">Stops the work.</param>
    public void Write(
        Stream target,
        Func<RecordsSource, IEnumerable<RecordPlace>> droppedFrom,
        CancellationToken cancellation
    )
    {
        if (_tables is null)
        {
            var files = _sources.ConvertAll(source => (source.Rewriter, DroppedFrom(source)));
            ShardOutputs.WriteJoined(target, _sources, files, cancellation);
            return;
        }

        var table = new JoinedTable(
            _tables.ConvertAll(part => (part.Table, part.Source.File.RowsOf(DroppedFrom(part.Source), cancellation)))
        )
        {
            Fillers = _fillers,
        };
        if (IsWorkbook)
        {
            XlsxOutput.Write(target, table, cancellation);
        }
        else
        {
            CsvOutput.Write(target, table, Delimiter(), cancellation);
        }

        // The sources are joined in order, so when one is asked for its records the one before can be closed.
        IEnumerable<RecordPlace> DroppedFrom(RecordsSource source)
        {
            _sources.ElementAtOrDefault(_sources.IndexOf(source) - 1)?.Release();
            foreach (var place in droppedFrom(source))
            {
                yield return place;
            }
        }
    }

    private static bool IsColumnar(RecordsSource source) =>
        source.File.Format is FileFormat.Parquet or FileFormat.Arrow;

    private bool BecomeCsv(List<RecordsSource> sources)
    {
        var isNamedSo = Extension is ".csv" or ".tsv";
        if (sources.Exists(IsColumnar))
        {
            return false;
        }

        if (isNamedSo && sources.Exists(source => ConvertedToCsv.Contains(source.File.Format)))
        {
            return true;
        }

        // The lines of a partitioned table lack the columns that its folders name.
        var areJoinable =
            Rewriter.AreJoinable(sources.ConvertAll(source => source.Rewriter))
            && !sources.Exists(source => source.File.Grid is PartitionedTable);
        var areTables = sources.TrueForAll(source =>
            source.File.Grid is not null || (isNamedSo && source.File.Columns.Count > 0)
        );
        return areTables && (!areJoinable || sources.Exists(source => source.Rewriter is WorkbookRewriter));
    }

    private void CheckTables(List<(RecordsSource Source, SourceTable Table)> tables)
    {
        OutputNames.RequireForNewTable(_path);

        // Equal cells of typed files may mean different things, as durations in other units do.
        Rewriter.RequireJoinable([.. _sources.Where(IsColumnar).Select(source => (source.Name, source.Rewriter))]);
        if (
            !IsWorkbook
            && tables is [var first, ..]
            && OutputNames.Compare(_path, FileFormat.Csv, first.Source.Listed.Path) is { } warning
        )
        {
            Notes.Add(warning);
        }

        if (IsWorkbook && tables.Exists(part => part.Source.Rewriter is WorkbookRewriter))
        {
            Notes.Add(
                $"The sources were joined in a new workbook, which has their values but not their formulas, looks or "
                    + $"other sheets. To keep those, use {Option("outputDir")} with {Set("keepWorkbooks", "true")}."
            );
        }

        if (JoinedTable.HaveTheSameColumns(tables.ConvertAll(part => part.Table)))
        {
            return;
        }

        if (tables.Find(part => part.Table.Columns is []).Source is { } baskets)
        {
            throw BinSketchException.Invalid(
                $"'{baskets.Name}' has no columns, so it cannot be written as one file with a table. "
                    + $"Use {Option("outputDir")} to write each on its own."
            );
        }

        Notes.Add("The sources have different columns, so the output has all of them. Those of one name became one.");
    }

    private string Delimiter() =>
        _tables![0].Table.Delimiter switch
        {
            _ when Extension == ".tsv" => "\t",
            ";" => ";",
            "\t" when Extension != ".csv" => "\t",
            _ => ",",
        };
}
