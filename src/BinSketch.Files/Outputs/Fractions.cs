namespace BinSketch.Files.Outputs;

/// <summary>Shortens numbers from 0 to 1 so that only nothing reads as 0, and only all as 1.</summary>
internal static class Fractions
{
    public static double Round(double fraction) =>
        fraction is 0 or 1 ? fraction : Math.Clamp(Math.Round(fraction, 4), 0.0001, 0.9999);

    public static string Percent(double fraction) =>
        fraction switch
        {
            0 => "0%",
            < 0.005 => "<1%",
            < 1 => $"{Math.Min(99, Math.Round(fraction * 100, MidpointRounding.AwayFromZero)):0}%",
            _ => "100%",
        };
}
