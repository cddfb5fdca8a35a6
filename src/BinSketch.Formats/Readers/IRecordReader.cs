namespace BinSketch.Formats.Readers;

/// <summary>Reads one file in one format.</summary>
internal interface IRecordReader
{
    /// <summary>Whether the records carry their own ids.</summary>
    bool HasIds => false;

    /// <summary>Whether a record is made of several rows.</summary>
    bool JoinsRows => false;

    /// <summary>Matters only for formats whose records take whole lines.</summary>
    LineLayout Layout => new();

    /// <summary>Empty if the format has no columns.</summary>
    IReadOnlyList<FileColumn> Columns => [];

    /// <summary>The names or dotted paths of the columns that a record's text is made of.</summary>
    IReadOnlyList<string> TextColumns =>
        [.. Columns.Where(column => column.Role == ColumnRole.Text).Select(column => column.Name)];

    /// <summary>Null unless the records are fingerprints of one length.</summary>
    FingerprintKind? Fingerprints => null;

    /// <summary>
    /// Streams the records from the start. One without an id gets <paramref name="idPrefix"/> and its number.
    /// </summary>
    IEnumerable<FileRecord> Read(string idPrefix, CancellationToken cancellation);

    /// <summary>Streams the rows that the records are made of, in the order of <see cref="RowsOf"/>.</summary>
    IEnumerable<FileRecord> ReadRows(CancellationToken cancellation) => Read("", cancellation);

    /// <summary>The rows that some records are made of, once all have been read. Mostly a record is one row.</summary>
    IEnumerable<RecordPlace> RowsOf(IEnumerable<RecordPlace> records, CancellationToken cancellation) => records;
}
