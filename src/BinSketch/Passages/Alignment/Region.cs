using BinSketch.Passages.Seeds;
using BinSketch.Passages.Words;

namespace BinSketch.Passages.Alignment;

/// <summary>Hits that lie near each other in both texts, and so may belong to one passage.</summary>
internal sealed class Region
{
    private bool _isSorted = true;

    public WordRange Own { get; private set; }

    public WordRange Other { get; private set; }

    public List<Hit> Hits { get; } = [];

    public void Add(in Hit hit)
    {
        Own = Hits.Count == 0 ? WordRange.At(hit.Position) : Own.Join(WordRange.At(hit.Position));
        Other = Hits.Count == 0 ? WordRange.At(hit.OtherPosition) : Other.Join(WordRange.At(hit.OtherPosition));
        Hits.Add(hit);
    }

    /// <summary>Adds the hits of another region here.</summary>
    public void Absorb(Region other)
    {
        Own = Own.Join(other.Own);
        Other = Other.Join(other.Other);
        Hits.AddRange(other.Hits);
        _isSorted = false;
    }

    /// <summary>Puts the hits in the document's order.</summary>
    public void Sort()
    {
        if (!_isSorted)
        {
            Hits.Sort();
            _isSorted = true;
        }
    }
}
