using BinSketch.Analysis.Sets;
using BinSketch.Engine;
using BinSketch.Features;
using BinSketch.Formats.Readers;
using BinSketch.Model;

namespace BinSketch.Files.Corpora;

/// <summary>How the paragraphs of texts are compared.</summary>
internal enum ParagraphMatch
{
    Equal,
    Similar,
}

/// <summary>What is taken from each record of a corpus, and the room that the work has.</summary>
/// <param name="MemoryBytes">The working memory. A quarter holds records, and the rest is for comparing them.</param>
/// <param name="ScratchDirectory">Where work goes that does not fit the memory.</param>
internal sealed record CorpusOptions(long MemoryBytes, string ScratchDirectory)
{
    /// <summary>With less, the indexes of a join would be so small that its time grows with the square.</summary>
    private const long MinJobBytes = 16 << 20;

    public TextOptions Text { get; init; } = new();

    /// <summary>Whether each record is stored as its <see cref="WordSequence"/>, in place of its set.</summary>
    public bool KeepsWordOrder { get; init; }

    /// <summary>If set, each record is stored as its <see cref="HashedParagraphs"/>, in place of its set.</summary>
    public ParagraphMatch? Paragraphs { get; init; }

    /// <summary>
    /// Whether a second quarter of the memory is set aside, for the sets without their common features.
    /// </summary>
    public bool CopiesSets { get; init; }

    /// <summary>
    /// The columns of the records' keys, which take the place of their sets. See <see cref="RecordKeys"/>.
    /// </summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>Only records with equal values in these columns are compared.</summary>
    public IReadOnlyList<string> Within { get; init; } = [];

    /// <summary>The column whose values are the <see cref="Corpus.Keys"/>, by which keepers are chosen.</summary>
    public string? KeepColumn { get; init; }

    /// <summary>Whether the keys are the lengths of the records, with all their cells.</summary>
    public bool KeepsFullest { get; init; }

    /// <summary>Whether those lengths are of the cell 'text' alone, in a record that has one.</summary>
    public bool MeasuresText { get; init; }

    /// <summary>The column whose values are the keys, and no features.</summary>
    public LabelColumn? Labels { get; init; }

    /// <summary>
    /// Sees every record, one at a time and in the order of the corpus, and returns the one to store in its place.
    /// </summary>
    public Func<CorpusSource, FileRecord, FileRecord>? Intercept { get; init; }

    /// <summary>Throws if the text options are not valid. The seed is fixed, so that results can be repeated.</summary>
    public CollectionDefinition Define() =>
        Definitions.Resolve(CollectionDefinition.DefaultName, new CollectionSettings { Seed = 0, Text = Text });

    /// <summary>Makes what is stored of each record, for one thread.</summary>
    public IContentHasher NewHasher()
    {
        var definition = Define();
        var features = new FeatureHasher(definition.Seed, definition.Text);
        return this switch
        {
            { KeepsWordOrder: true } => new WordSequence(definition.Text),
            { Paragraphs: ParagraphMatch.Equal } => new ParagraphHasher(features: null),
            { Paragraphs: ParagraphMatch.Similar } => new ParagraphHasher(features),
            _ => features,
        };
    }

    /// <summary>The columns whose values a source must give as metadata.</summary>
    public string[] ColumnsOf(bool isReference) =>
        isReference || KeepColumn is null ? [.. Within] : [.. Within, KeepColumn];

    public JobContext NewJob(Progress progress, CancellationToken cancellation) =>
        new(progress, cancellation)
        {
            MemoryBytes = Math.Max(MinJobBytes, MemoryBytes * (CopiesSets ? 2 : 3) / 4),
            ScratchDirectory = ScratchDirectory,
        };
}
