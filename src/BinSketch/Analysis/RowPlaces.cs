using BinSketch.Index;

namespace BinSketch.Analysis;

/// <summary>Finds a row's place in a list of rows of its snapshot.</summary>
internal sealed class RowPlaces
{
    private readonly Dictionary<Segment, int[]> _places = [];

    public RowPlaces(Row[] rows)
    {
        for (var place = 0; place < rows.Length; place++)
        {
            var (segment, number) = rows[place];
            (_places.TryGetValue(segment, out var places) ? places : _places[segment] = new int[segment.Count])[
                number
            ] = place;
        }
    }

    public int this[Row row] => _places[row.Segment][row.Number];
}
