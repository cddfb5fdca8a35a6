namespace BinSketch.Passages.Seeds;

/// <summary>A seed that a document shares with an earlier text.</summary>
/// <param name="Text">The document's number.</param>
/// <param name="Other">The earlier text's.</param>
/// <param name="Position">The seed's position in the document.</param>
/// <param name="OtherPosition">Its position in the earlier text.</param>
internal readonly record struct Hit(int Text, int Other, int Position, int OtherPosition) : IComparable<Hit>
{
    public int CompareTo(Hit other)
    {
        if (Text != other.Text)
        {
            return Text - other.Text;
        }

        if (Other != other.Other)
        {
            return Other - other.Other;
        }

        return Position != other.Position ? Position - other.Position : OtherPosition - other.OtherPosition;
    }
}
