namespace BinSketch.Sqlite.Connections;

/// <summary>A statement that each connection prepares once, and caches at the index <see cref="Slot"/>.</summary>
internal sealed class Sql
{
    /// <summary>What a row's checksum covers, and then the checksum.</summary>
    public const string DocumentColumns = "sequence, arrival, id, size, sketch, collection, terms, documents.checksum";

    private const string Rows =
        $"SELECT {DocumentColumns}, metadata, metadata_checksum "
        + "FROM documents LEFT JOIN contents USING (sequence) WHERE collection = ?1";

    private const string IsLiveRow =
        "id IS NOT NULL AND collection IN (SELECT key FROM collections WHERE name IS NOT NULL)";

    private const string FirstRows =
        "SELECT sequence FROM documents WHERE collection = ?1 ORDER BY id, sequence LIMIT ?2";

    private static int _count;

    private Sql(string text)
    {
        Text = text;
        Slot = _count;
        _count++;
    }

    public static int Count => _count;

    public static Sql BeginRead { get; } = new("BEGIN");

    public static Sql BeginWrite { get; } = new("BEGIN IMMEDIATE");

    public static Sql Commit { get; } = new("COMMIT");

    public static Sql Load { get; } =
        new($"SELECT {DocumentColumns} FROM documents NOT INDEXED WHERE {IsLiveRow} ORDER BY sequence");

    /// <summary>Reads only the index.</summary>
    public static Sql IndexOfIds { get; } =
        new($"SELECT sequence, collection, id FROM documents WHERE {IsLiveRow} ORDER BY collection, id");

    public static Sql NextSequence { get; } =
        new("SELECT sequence FROM documents WHERE sequence > ?1 ORDER BY sequence LIMIT 1");

    public static Sql IntegrityCheck { get; } = new("PRAGMA main.integrity_check(20)");

    public static Sql Find { get; } = new($"{Rows} AND id = ?2");

    public static Sql List { get; } = new($"{Rows} AND id > ?2 ORDER BY id LIMIT ?3");

    public static Sql Features { get; } =
        new("SELECT features, checksum FROM contents WHERE sequence = ?1 AND features IS NOT NULL");

    public static Sql KeptContent { get; } = new("SELECT content, checksum FROM kept_contents WHERE sequence = ?1");

    public static Sql Document { get; } = new($"SELECT {DocumentColumns} FROM documents WHERE sequence = ?1");

    public static Sql Metadata { get; } =
        new(
            "SELECT metadata, metadata_checksum FROM documents LEFT JOIN contents USING (sequence) WHERE sequence = ?1"
        );

    /// <summary>What a row's features and metadata must agree with.</summary>
    public static Sql OtherParts { get; } =
        new(
            "SELECT size, sketch, terms, seed, sketch_bits, keep_features "
                + "FROM documents JOIN collections ON key = collection WHERE sequence = ?1"
        );

    public static Sql InsertDocument { get; } =
        new(
            """
            INSERT INTO documents (sequence, collection, id, arrival, size, sketch, terms, checksum, metadata_checksum)
            VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)
            ON CONFLICT (collection, id) DO NOTHING
            """
        );

    public static Sql InsertContent { get; } =
        new("INSERT INTO contents (sequence, metadata, features, checksum) VALUES (?1, ?2, ?3, ?4)");

    public static Sql InsertKeptContent { get; } =
        new("INSERT INTO kept_contents (sequence, checksum, content) VALUES (?1, ?2, ?3)");

    public static Sql Current { get; } =
        new("SELECT sequence, size, arrival FROM documents WHERE collection = ?1 AND id = ?2");

    public static Sql Retire { get; } =
        new("UPDATE documents SET id = NULL, checksum = checksum - ?2 WHERE sequence = ?1");

    public static Sql PurgeDocument { get; } = new("DELETE FROM documents WHERE sequence = ?1 AND id IS NULL");

    public static Sql PurgeContent { get; } = new("DELETE FROM contents WHERE sequence = ?1");

    public static Sql PurgeKeptContent { get; } = new("DELETE FROM kept_contents WHERE sequence = ?1");

    public static Sql IsLive { get; } = new("SELECT 1 FROM collections WHERE key = ?1 AND name IS NOT NULL");

    public static Sql PurgeFirstContents { get; } = new($"DELETE FROM contents WHERE sequence IN ({FirstRows})");

    public static Sql PurgeFirstKeptContents { get; } =
        new($"DELETE FROM kept_contents WHERE sequence IN ({FirstRows})");

    public static Sql PurgeFirstDocuments { get; } = new($"DELETE FROM documents WHERE sequence IN ({FirstRows})");

    public static Sql HasRows { get; } = new("SELECT 1 FROM documents WHERE collection = ?1");

    public static Sql PurgeCollection { get; } = new("DELETE FROM collections WHERE key = ?1");

    public static Sql DroppedCollections { get; } = new("SELECT key FROM collections WHERE name IS NULL LIMIT ?1");

    /// <summary>One index probe per collection, however many documents there are.</summary>
    public static Sql RetiredRows { get; } =
        new(
            """
            SELECT sequence FROM collections CROSS JOIN documents ON collection = key WHERE id IS NULL LIMIT ?1
            """
        );

    public string Text { get; }

    public int Slot { get; }
}
