using BinSketch.Model;

namespace BinSketch;

/// <summary>
/// The documents to remove: either by their ids, or by a filter and conditions that are not both empty.
/// </summary>
public sealed record DeleteRequest
{
    /// <summary>An id that is not stored is passed over.</summary>
    public IReadOnlyList<string>? Ids { get; init; }

    /// <inheritdoc cref="SearchRequest.Filter"/>
    public IReadOnlyList<KeyValuePair<string, string>> Filter { get; init; } = [];

    /// <inheritdoc cref="SearchRequest.Conditions"/>
    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    internal void Validate()
    {
        if (Ids is null == (Filter.Count + Conditions.Count == 0))
        {
            throw BinSketchException.Invalid(
                $"Give either {Mention.Option("ids")} or a {Mention.Option("filter")} that is not empty. To delete "
                    + $"every document, delete the collection."
            );
        }

        foreach (var id in Ids ?? [])
        {
            DocumentId.Validate(id);
        }
    }
}
