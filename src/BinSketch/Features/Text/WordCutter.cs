namespace BinSketch.Features.Text;

/// <summary>Cuts folded code points into words, and runs of unspaced scripts into overlapping pairs.</summary>
internal struct WordCutter(Shingler shingler)
{
    private const int None = -1;

    private readonly UnicodeTables _tables = UnicodeTables.Instance;
    private int _lastUnspaced = None;
    private bool _runHasPair;

    public void Add(int codePoint)
    {
        switch (_tables[codePoint].Kind)
        {
            case CodePointKind.Unspaced:
            case CodePointKind.Mark when _lastUnspaced != None:
                AddUnspaced(codePoint);
                break;
            case CodePointKind.Spaced or CodePointKind.Mark:
                EndUnspacedRun();
                shingler.Append(codePoint);
                break;
            default:
                EndUnspacedRun();
                shingler.EndUnit();
                break;
        }
    }

    /// <summary>
    /// Ends a run of an unspaced script. A run of one character has no pair, so it is a unit by itself.
    /// </summary>
    public void EndUnspacedRun()
    {
        if (_lastUnspaced != None && !_runHasPair)
        {
            shingler.Append(_lastUnspaced);
            shingler.EndUnit();
        }

        _lastUnspaced = None;
    }

    private void AddUnspaced(int codePoint)
    {
        _runHasPair = _lastUnspaced != None;
        if (_runHasPair)
        {
            shingler.Append(_lastUnspaced);
            shingler.Append(codePoint);
        }

        // At the start of a run, this closes a word that touches it.
        shingler.EndUnit();
        _lastUnspaced = codePoint;
    }
}
