using BinSketch.Files.Corpora;
using BinSketch.Files.Uploads;

namespace BinSketch.Files.Neighbours;

/// <summary>
/// Names records in results that have no column for the source. Where two sources, or two references, share an id, all
/// ids on that side start with the name of their source.
/// </summary>
internal sealed class RecordIds
{
    private readonly Corpus _corpus;
    private readonly HashSet<CorpusSource> _qualified = [];

    public RecordIds(Corpus corpus, List<Notice> notes)
    {
        _corpus = corpus;
        foreach (var side in corpus.Parts.GroupBy(part => part.Source.IsReference))
        {
            if (side.Count() > 1 && FirstShared(side) is { } ordinal)
            {
                _qualified.UnionWith(side.Select(part => part.Source));
                notes.Add(
                    NoticeCode.IdsQualified,
                    $"Several files have the same ids, so each id starts with its file, "
                        + $"as in '{Excerpt.Of(Of(ordinal))}'."
                );
            }
        }
    }

    /// <summary>The id of a record that is not bad.</summary>
    public string Of(int ordinal)
    {
        var source = _corpus.PartAt(ordinal).Source;
        var id = _corpus.NameAt(ordinal).Id!;
        return _qualified.Contains(source) ? source.Listed.Qualifier + id : id;
    }

    /// <summary>The first record whose id an earlier part has too.</summary>
    private int? FirstShared(IEnumerable<CorpusPart> parts)
    {
        Dictionary<ulong, CorpusPart> owners = [];
        foreach (var part in parts)
        {
            foreach (var ordinal in part.Ordinals)
            {
                if (_corpus.NameAt(ordinal).Id is not { } id)
                {
                    continue;
                }

                var hash = SharedIds.HashOf(id);
                if (!owners.TryAdd(hash, part) && owners[hash] != part)
                {
                    return ordinal;
                }
            }
        }

        return null;
    }
}
