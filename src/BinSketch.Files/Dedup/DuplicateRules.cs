using BinSketch.Analysis;
using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Quoting;
using BinSketch.Analysis.Sets;
using BinSketch.Files.Corpora;
using BinSketch.Model;

namespace BinSketch.Files.Dedup;

/// <summary>Which records of a corpus are duplicates, and which of them are kept.</summary>
/// <param name="Request">Its keep rule may also be "fullest", which looks at all the cells of a record.</param>
/// <param name="ComparesOwn">Whether the records are compared with each other, and not only with references.</param>
internal sealed record DuplicateRules(DuplicatesRequest Request, bool ComparesOwn)
{
    private const string Fullest = "fullest";

    /// <summary>The measure between a record and a reference, if it is not the request's.</summary>
    public Measure? ReferenceMeasure { get; init; }

    /// <summary>The columns in which duplicates have equal values; empty if duplicates are similar sets.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>If set, a record is dropped for sharing a run of this many words with a reference.</summary>
    public int? Ngram { get; init; }

    /// <summary>If set, paragraphs are compared in place of records, and cut out of their texts.</summary>
    public ParagraphMatch? Paragraphs { get; init; }

    /// <summary>If set, the features that more than this share of the records have are not compared.</summary>
    public double? CommonShare { get; init; }

    /// <summary>Whether the record matcher finds the duplicates.</summary>
    public bool UsesMatcher { get; init; }

    /// <summary>
    /// Whether keepers are chosen by the length of their text, because there are no features to count.
    /// </summary>
    public bool MeasuresText => !HasFeatures && Request.Keep is "longest" or "shortest";

    private bool HasFeatures => By.Count == 0 && !UsesMatcher;

    /// <summary>
    /// The keep rule as the engine takes it. Without features, it cannot tell which record is central.
    /// </summary>
    private string? EngineKeep =>
        Request.Keep switch
        {
            Fullest => "max:length",
            "longest" when MeasuresText => "max:length",
            "shortest" when MeasuresText => "min:length",
            "central" when !HasFeatures => null,
            var other => other,
        };

    /// <summary>Throws if the rules are not valid. Returns the options that read what the rules need.</summary>
    public CorpusOptions Prepare(CorpusOptions options)
    {
        CheckRanges();
        var keep = KeepRule.Parse(EngineKeep, Fullest);
        ForOwn(options.Define());
        var keepsByLength = Request.Keep == Fullest || MeasuresText;
        return options with
        {
            By = By,
            KeepsWordOrder = Ngram is not null,
            Paragraphs = Paragraphs,
            CopiesSets = CommonShare is not null,
            Within = Request.Within,
            KeepsFullest = keepsByLength,
            MeasuresText = MeasuresText,
            KeepColumn = keepsByLength ? null : keep.Key,
        };
    }

    public Linker ForOwn(CollectionDefinition definition) =>
        DuplicateFinder.Check(Request with { Keep = EngineKeep }, definition);

    /// <summary>A record's keeper is the reference that it matches best, whatever the keep rule is.</summary>
    public Linker ForReferences(CollectionDefinition definition)
    {
        var request = Request with
        {
            Measure = ReferenceMeasure ?? Request.Measure,
            Linkage = Linkage.Direct,
            Keep = null,
        };
        return DuplicateFinder.Check(request, definition) with { Keep = new KeepRule(KeepBy.Best) };
    }

    /// <summary>Links the sets that match a reference, and then the duplicates among the rest.</summary>
    public DuplicateLinks Link(SetSource source, CollectionDefinition definition, JobContext job)
    {
        var own = ForOwn(definition);
        if (source.Sets.ComparesOwn)
        {
            return own.Run(source, job);
        }

        var links = ForReferences(definition).Run(source with { KeyValues = null }, job);
        if (ComparesOwn)
        {
            own.RunOnUnmatched(source, links, job);
        }

        return links;
    }

    private void CheckRanges()
    {
        if (Ngram is < 1 or > RunHasher.MaxLength)
        {
            throw BinSketchException.Invalid(
                $"{Option("ngram")} is {Ngram}. Give a number of words from 1 to {RunHasher.MaxLength}, such as 13."
            );
        }

        if (CommonShare is not (null or (> 0 and <= 1)))
        {
            throw BinSketchException.Invalid(
                $"{Option("ignoreCommon")} is a share of the records. Give a number above 0 and up to 1, such as 0.5."
            );
        }
    }
}
