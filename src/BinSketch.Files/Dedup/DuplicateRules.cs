using BinSketch.Analysis;
using BinSketch.Analysis.Grouping;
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

    /// <summary>Throws if the rules are not valid. Returns the options that read what the rules need.</summary>
    public CorpusOptions Prepare(CorpusOptions options)
    {
        var keep = ForOwn(options.Define()).Keep;
        return Request.Keep == Fullest
            ? options with
            {
                Within = Request.Within,
                KeepsFullest = true,
            }
            : options with
            {
                Within = Request.Within,
                KeepColumn = keep.Key,
            };
    }

    public Linker ForOwn(CollectionDefinition definition) =>
        DuplicateFinder.Check(Request.Keep == Fullest ? Request with { Keep = "max:length" } : Request, definition);

    public Linker ForReferences(CollectionDefinition definition) =>
        DuplicateFinder.Check(
            Request with
            {
                Measure = ReferenceMeasure ?? Request.Measure,
                Linkage = Linkage.Direct,
                Keep = null,
            },
            definition
        );
}
