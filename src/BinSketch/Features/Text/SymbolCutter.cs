namespace BinSketch.Features.Text;

/// <summary>Cuts folded code points into words as <see cref="TextOptions.Symbols"/> says.</summary>
internal sealed class SymbolCutter(Shingler shingler)
{
    private const int None = -1;
    private const int MinusSign = 0x2212;

    private readonly UnicodeTables _tables = UnicodeTables.Instance;
    private WordCutter _words = new(shingler);
    private int _previous = ' ';

    /// <summary>A minus or a point, which counts only if a number follows.</summary>
    private int _pending = None;
    private bool _isFlagOpen;

    public void Add(int codePoint)
    {
        codePoint = codePoint == MinusSign ? '-' : codePoint;
        SettlePending(codePoint);
        var isHalfOfAFlag = codePoint is >= 0x1F1E6 and <= 0x1F1FF;
        var completesFlag = isHalfOfAFlag && _isFlagOpen;
        if (_tables[_previous].IsPictograph && !completesFlag)
        {
            shingler.EndUnit();
        }

        if (MayBelongToANumber(codePoint))
        {
            _pending = codePoint;
        }
        else if (_tables[codePoint].IsSign || completesFlag)
        {
            Attach(codePoint);
        }
        else if (_tables[codePoint].IsPictograph)
        {
            _words.Add(' ');
            Attach(codePoint);
        }
        else
        {
            _words.Add(codePoint);
        }

        _isFlagOpen = isHalfOfAFlag && !completesFlag;
        _previous = codePoint;
    }

    public void EndText() => Add(' ');

    private static bool IsDigit(int codePoint) => codePoint is >= '0' and <= '9';

    /// <summary>After a letter or a digit, a minus is a hyphen.</summary>
    private bool MayBelongToANumber(int codePoint) =>
        (codePoint == '.' && IsDigit(_previous))
        || (codePoint == '-' && _tables[_previous].Kind is not (CodePointKind.Spaced or CodePointKind.Mark));

    private void SettlePending(int next)
    {
        if (_pending == None)
        {
            return;
        }

        if (IsDigit(next) || (_pending == '-' && next is '$' or '€' or '£' or '¥'))
        {
            Attach(_pending);
        }
        else
        {
            _words.Add(_pending);
        }

        _pending = None;
    }

    private void Attach(int codePoint)
    {
        _words.EndUnspacedRun();
        shingler.Append(codePoint);
    }
}
