using System.Globalization;
using System.Xml;

namespace BinSketch.Formats.Workbooks;

/// <summary>A workbook counts dates in days, from the start of 1900 or of 1904. This gives them in ISO 8601.</summary>
internal readonly record struct SerialDates(bool StartsIn1904)
{
    /// <summary>Spreadsheets count a 29 February 1900, which was no day.</summary>
    private const int FalseLeapDay = 60;

    private const double MaxDays = 2_957_003;

    /// <summary>A date that was saved with 15 digits is off by up to 5 microseconds.</summary>
    private const int NoiseMicroseconds = 10;

    private DateTime DayZero => StartsIn1904 ? new(1904, 1, 1) : new(1899, 12, 30);

    /// <summary>Hours, minutes and seconds, as in 26:05:00 or 00:01:23.45. Null if the number is too great.</summary>
    public static string? DurationText(double days)
    {
        if (!(Math.Abs(days) <= MaxDays))
        {
            return null;
        }

        var span = ToTimeSpan(Math.Abs(days));
        var sign = days < 0 ? "-" : "";
        var seconds = span.ToString(@"mm\:ss\.FFFFFF", CultureInfo.InvariantCulture).TrimEnd('.');
        return $"{sign}{(long)span.TotalHours:00}:{seconds}";
    }

    /// <summary>A date, with its time if that is not midnight. Null if the number is no date.</summary>
    public string? DateText(double days)
    {
        var earliest = (DateTime.MinValue - DayZero).TotalDays;
        if (!(days > earliest && days <= MaxDays + (StartsIn1904 ? 0 : 1462.99999)))
        {
            return null;
        }

        var time = DayZero + ToTimeSpan(days);
        var isBeforeLeapDay = !StartsIn1904 && days is >= 0 and < FalseLeapDay;
        var isLeapDay = !StartsIn1904 && Math.Floor(days) == FalseLeapDay;
        var day = isLeapDay
            ? "1900-02-29"
            : time.AddDays(isBeforeLeapDay ? 1 : 0).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        return time.TimeOfDay == TimeSpan.Zero
            ? day
            : $"{day} {time.ToString("HH:mm:ss.FFFFFF", CultureInfo.InvariantCulture)}";
    }

    /// <summary>The days of a date, a time or a duration in ISO 8601, as Strict Open XML saves them.</summary>
    public double Parse(string text)
    {
        if (text is ['P', ..] or ['-', 'P', ..])
        {
            return XmlConvert.ToTimeSpan(text).TotalDays;
        }

        var styles = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        var time = DateTime.Parse(text.TrimStart('T'), CultureInfo.InvariantCulture, styles);
        return time.Date == DateTime.MinValue ? time.TimeOfDay.TotalDays : DaysOf(time);
    }

    public double DaysOf(DateTime time)
    {
        var days = (time - DayZero).TotalDays;
        return !StartsIn1904 && days is >= 1 and < FalseLeapDay + 1 ? days - 1 : days;
    }

    private static TimeSpan ToTimeSpan(double days)
    {
        var whole = Math.Floor(days);
        var microseconds = (long)Math.Round((days - whole) * TimeSpan.MicrosecondsPerDay);
        var nearestMillisecond = 1000 * ((microseconds + 500) / 1000);
        var isNoise = Math.Abs(microseconds - nearestMillisecond) <= NoiseMicroseconds;
        return TimeSpan.FromDays((int)whole, microseconds: isNoise ? nearestMillisecond : microseconds);
    }
}
