namespace BinSketch.Wire.Answers;

/// <summary>Words the limits of a service, whose settings the engine does not know.</summary>
internal static class LimitWording
{
    /// <summary>The clause for someone who can change the settings of the service.</summary>
    public static string AsSetting(this Remedy limit) => $", or raise BinSketch:{limit.Option}";
}
