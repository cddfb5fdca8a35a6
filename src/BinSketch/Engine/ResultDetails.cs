using BinSketch.Model;
using BinSketch.Search;

namespace BinSketch.Engine;

/// <summary>
/// Adds to the results of a search what it asked for beyond their scores: their shared features and their content. A
/// single node and a cluster each read the rows that this needs, and leave the rest to it.
/// </summary>
internal sealed class ResultDetails(Sketcher sketcher, SearchRequest request, ResolvedQuery query)
{
    private readonly Explainer? _explainer = request.Explain ? ExplainerOf(query, sketcher.Definition) : null;

    public bool NeedsFeatures => request.Explain && sketcher.Definition.KeepFeatures;

    /// <summary>Where no features are kept, an explanation hashes the content again.</summary>
    public bool NeedsContent => request.IncludeContent || (request.Explain && !NeedsFeatures);

    /// <summary>Whether a search needs to know how common the features of its query are.</summary>
    public static bool NeedsFrequencies(SearchRequest request, CollectionDefinition collection) =>
        collection.KeepFeatures && (request.Explain || request.Measure == Measure.Idf);

    /// <summary>Throws if the collection cannot give what the request asks for.</summary>
    public static void Check(SearchRequest request, CollectionDefinition collection)
    {
        if (request.Query is null && (request.Explain || request.IncludeContent))
        {
            throw BinSketchException.Invalid(
                $"{Mention.Option(request.Explain ? "explain" : "content")} is for a search with a query. "
                    + $"Leave it out to list the pairs, and then search with the id of a document."
            );
        }

        CheckContent(request.IncludeContent, collection);
        if (request.Explain && !collection.KeepContent && !collection.KeepFeatures)
        {
            throw KeepsSketchesAlone(collection);
        }

        if (request is { Explain: true, Query.Content: null } && !collection.KeepContent)
        {
            throw NoContent(collection);
        }
    }

    /// <summary>Throws if content is wanted of a collection that keeps none.</summary>
    public static void CheckContent(bool isWanted, CollectionDefinition collection)
    {
        if (isWanted && !collection.KeepContent)
        {
            throw BinSketchException.Invalid(
                NoticeCode.ContentNotKept,
                $"The collection '{collection.Name}' does not keep content. Leave {Mention.Option("content")} out, "
                    + $"or store the documents in a collection that has {Mention.Set("keepContent", "true")}."
            );
        }
    }

    /// <summary>Of two sets that are compared, the one whose content can name what they share, and the other.</summary>
    public static (ResolvedQuery Named, ResolvedQuery Other) Order(ResolvedQuery a, ResolvedQuery b) =>
        a.Content is null ? (b, a) : (a, b);

    /// <summary>The features that two sets share, in the roles that <see cref="Order"/> gives them.</summary>
    public static SharedFeature[] Explain(Sketcher sketcher, ResolvedQuery named, ResolvedQuery other)
    {
        var features = other.Set.Features
            ?? sketcher.Mapping.Hash(other.Content ?? throw KeepsSketchesAlone(sketcher.Definition));
        return ExplainerOf(named, sketcher.Definition).SharedWith(features);
    }

    /// <param name="result">The result.</param>
    /// <param name="features">Its features, if <see cref="NeedsFeatures"/>.</param>
    /// <param name="content">Its content, if <see cref="NeedsContent"/> and it has any.</param>
    public SearchResult AddTo(SearchResult result, ReadOnlySpan<ulong> features, KeptContent? content)
    {
        if (_explainer is not null)
        {
            var set = NeedsFeatures || content is null ? features : sketcher.Mapping.Hash(content.ToContent());
            result = result with { Shared = _explainer.SharedWith(set) };
        }

        return request.IncludeContent && content is not null ? content.AddTo(result) : result;
    }

    private static Explainer ExplainerOf(ResolvedQuery query, CollectionDefinition collection) =>
        new(query.Content ?? throw NoContent(collection), collection, query.Frequencies, query.Set.Idf);

    private static BinSketchException NoContent(CollectionDefinition collection) =>
        BinSketchException.Invalid(
            $"{Mention.Option("explain")} needs content to name the features, and the collection "
                + $"'{collection.Name}' has only their hashes. Give the query's content instead of its id, or store "
                + $"the documents in a collection that has {Mention.Set("keepContent", "true")}."
        );

    private static BinSketchException KeepsSketchesAlone(CollectionDefinition collection) =>
        BinSketchException.Invalid(
            $"The collection '{collection.Name}' keeps sketches alone, which cannot tell what documents share. Leave "
                + $"{Mention.Option("explain")} out, or store the documents in a collection that has "
                + $"{Mention.Set("keepContent", "true")}."
        );
}
