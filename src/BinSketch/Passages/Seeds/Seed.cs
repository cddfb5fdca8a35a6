using BinSketch.Analysis.Sets;

namespace BinSketch.Passages.Seeds;

/// <summary>A few words of a text, which another text that has them may have copied.</summary>
/// <param name="Key">Their hash. The lowest bit says whether they are an exact run, or a triple of stems.</param>
/// <param name="Text">The text's number.</param>
/// <param name="Position">The index of the word in their middle.</param>
internal readonly record struct Seed(ulong Key, int Text, int Position) : IRadixItem, IComparable<Seed>
{
    public bool IsRun => (Key & 1) != 0;

    public ulong SortKey => Key;

    public int CompareTo(Seed other)
    {
        if (Key != other.Key)
        {
            return Key < other.Key ? -1 : 1;
        }

        return Text != other.Text ? Text - other.Text : Position - other.Position;
    }
}
