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
            if (!_places.TryGetValue(segment, out var places))
            {
                places = new int[segment.Rows.Count];
                _places.Add(segment, places);
            }

            places[number] = place;
        }
    }

    public int this[Row row] => _places[row.Segment][row.Number];
}
