namespace Dyno.Acquisition.Ports.Network;

/// <summary>When to give a silent connection up, and how long to wait before the next. Times are in seconds.</summary>
/// <param name="name">The port's name, for messages.</param>
/// <param name="leastPatienceS">The silence that ends the connection of a device that has been streaming.</param>
internal sealed class Redial(string name, double leastPatienceS = 10)
{
    private const double FirstDelayS = 0.25;
    private const double LongestDelayS = 4;
    private const double LongestPatienceS = 320;

    /// <summary>So many reads in quick succession show a stream, and not a greeting or a slow device.</summary>
    private const int StreamReads = 10;

    private double delayS = FirstDelayS;
    private int silences;
    private double heardS;
    private int quickReads;

    /// <summary>It doubles with each silence, or a device that seldom sends would never be heard.</summary>
    private double PatienceS => Math.Min(LongestPatienceS, leastPatienceS * Math.Pow(2, silences));

    /// <summary>Doubles with each call, until a connection has worked.</summary>
    public TimeSpan NextDelay()
    {
        var delay = TimeSpan.FromSeconds(delayS);
        delayS = Math.Min(LongestDelayS, 2 * delayS);
        return delay;
    }

    public void Opened(double nowS)
    {
        heardS = nowS;
        quickReads = 0;
    }

    public void Heard(double nowS)
    {
        quickReads = nowS - heardS < leastPatienceS / 2 ? Math.Min(quickReads + 1, StreamReads) : 0;
        heardS = nowS;
        if (quickReads < StreamReads)
            return;
        delayS = FirstDelayS;
        silences = 0;
    }

    /// <param name="beganS">When a read began that brought nothing.</param>
    /// <exception cref="DeviceException">The silence has lasted too long.</exception>
    public void Quiet(double beganS)
    {
        if (beganS - heardS < PatienceS)
            return;
        silences++;
        throw new DeviceException(
            "connection-silent",
            $"{name} sends nothing, so Dyno connects again. Check the device, the server and the network."
        );
    }
}
