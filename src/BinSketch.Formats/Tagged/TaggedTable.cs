using BinSketch.Formats.Readers;
using BinSketch.Formats.Tables;

namespace BinSketch.Formats.Tagged;

/// <summary>
/// Tagged records as the rows of a table. Its columns are the format's named ones, and then the file's other tags,
/// which are ignored unless an option names them.
/// </summary>
internal sealed class TaggedTable
{
    private const int MaxOtherTags = 200;

    private readonly TaggedRecordSource _records;
    private readonly NamedColumn[] _named;
    private readonly List<NamedColumn> _columns;

    /// <param name="records">The file.</param>
    /// <param name="named">The format's columns.</param>
    /// <param name="surveyed">The records whose tags become columns.</param>
    /// <param name="mentioned">The columns that options name. Among them may be the tags of named columns.</param>
    public TaggedTable(
        TaggedRecordSource records,
        NamedColumn[] named,
        IEnumerable<TaggedRecord> surveyed,
        IEnumerable<string> mentioned
    )
    {
        _records = records;
        _named = named;
        _columns = [.. named];
        var known = named
            .SelectMany(column => column.Tags.Append(column.Name))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var record in surveyed)
        {
            FirstLine = FirstLine == 0 ? record.Line : FirstLine;
            LastLine = record.LastLine;
            foreach (var (tag, _) in record.Fields)
            {
                if (_columns.Count < named.Length + MaxOtherTags && tag.Length > 0 && known.Add(tag))
                {
                    _columns.Add(NamedColumn.All(tag, tag));
                }
            }
        }

        foreach (var name in mentioned)
        {
            if (Aliased(name) is { } column && !_columns.Exists(other => ColumnName.Same(other.Name, name)))
            {
                _columns.Add(column with { Name = name });
            }
        }
    }

    /// <summary>Where the first surveyed record starts; 0 if there is none.</summary>
    public long FirstLine { get; }

    /// <summary>Where the last surveyed record ends; 0 if there is none.</summary>
    public long LastLine { get; }

    public string[] Names => [.. _columns.Select(column => column.Name)];

    /// <summary>The same options, which also ignore the columns that are not named ones.</summary>
    public ImportOptions IgnoringOtherTags(ImportOptions options) =>
        options with
        {
            IgnoreColumns =
            [
                .. options.IgnoreColumns.Select(name => Aliased(name)?.Name ?? name),
                .. Names.Skip(_named.Length).Where(name => !IsUsed(name, options)),
            ],
        };

    public IEnumerable<Row> Read(CancellationToken cancellation) =>
        _records(cancellation)
            .Select(record => new Row(record.Line, record.LastLine, [.. _columns.Select(own => own.CellOf(record))])
            {
                Error = record.Error,
            });

    /// <summary>The columns to which some options give a role.</summary>
    public static IEnumerable<string> UsedBy(ImportOptions options) =>
        new[] { options.IdColumn, options.ItemsColumn }
            .OfType<string>()
            .Concat(options.TextColumns)
            .Concat(options.MetadataColumns);

    /// <summary>The tag ID never gives the ids by itself, as exports repeat its values.</summary>
    private static bool IsUsed(string name, ImportOptions options) =>
        ColumnName.Same(name, ColumnName.Id)
            ? options.IdColumn is { } id && ColumnName.Same(id, name)
            : UsedBy(options).Any(used => ColumnName.Same(used, name));

    /// <summary>The named column that has this name or is read from this tag; null if there is none.</summary>
    private NamedColumn? Aliased(string name) =>
        Array.Find(_named, column => ColumnName.Same(column.Name, name))
        ?? Array.Find(_named, column => column.Tags.Any(tag => ColumnName.Same(tag, name)));
}
