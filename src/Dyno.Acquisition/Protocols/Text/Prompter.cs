using System.Collections.Concurrent;
using Dyno.Acquisition.Ports;
using Dyno.Analysis.Problems;
using Dyno.Analysis.Rigs;
using Dyno.Analysis.Sampling;

namespace Dyno.Acquisition.Protocols.Text;

/// <summary>Sends the start and stop texts to a device that is silent until asked. </summary>
internal sealed class Prompter(DeviceOptions options, TimeProvider time)
{
    private static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(0.5);

    private readonly DeviceOptions options = options;
    private readonly StartSchedule schedule = new(options.RateHz);
    private readonly ConcurrentQueue<byte[]> echoes = new();
    private readonly DecoderOutput output = new();
    private readonly long began = time.GetTimestamp();
    private volatile bool streamedUnasked;
    private bool sent;
    private bool told;

    private double NowS => time.GetElapsedTime(began).TotalSeconds;

    /// <summary>Disposing the result sends the stop text, and leaves the port open.</summary>
    public IPort Connect(IPort port)
    {
        schedule.Opened(NowS);
        return new Connection(this, port);
    }

    /// <summary>For the decoding thread: what was taken out as an echo is counted like a banner.</summary>
    public void Report(Action<SourceEvent> emit)
    {
        while (echoes.TryDequeue(out var echo))
            output.Reject(echo);
        if (streamedUnasked && !told)
        {
            told = true;
            output.Add(
                new DeviceWarning(
                    "already-sending",
                    $"{Say.Setting(DeviceCommand.StartSetting)} was not sent, since the device already sends samples. "
                        + $"It will be if they stop."
                )
            );
        }

        output.Flush(emit);
    }

    private sealed class Connection(Prompter owner, IPort port) : IPort
    {
        private readonly EchoFilter echo = new(owner.echoes.Enqueue);
        private readonly ByteBuffer kept = new();

        /// <summary>The recording's decoder can lag behind, and a streaming device would then seem silent.</summary>
        private readonly TextDecoder scout = new(owner.options.Lines);
        private bool lost;

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            if (kept.Count > 0)
                return kept.MoveTo(buffer);
            try
            {
                return owner.options.Start is { } start ? Attend(buffer, timeout, start) : port.Read(buffer, timeout);
            }
            catch (IOException)
            {
                lost = true;
                throw;
            }
        }

        public void Write(ReadOnlySpan<byte> bytes) => port.Write(bytes);

        /// <summary>A write can hang in a driver, so it runs on a thread that can be left behind.</summary>
        public void Dispose()
        {
            if (lost || owner.options.Stop is not { } stop)
                return;
            var sending = new Thread(() => SendLast(stop.Bytes)) { IsBackground = true, Name = "Stop text" };
            sending.Start();
            sending.Join(LongestStop);
        }

        private int Attend(Span<byte> buffer, TimeSpan timeout, DeviceCommand start)
        {
            // Returning no bytes would tell the decoder of a quiet line, so what is held as an echo is read past.
            int count;
            do
            {
                count = port.Read(buffer, timeout);
                echo.Pass(buffer[..Math.Max(0, count)], kept);
            } while (count > 0 && kept.Count == 0);
            if (count < 0)
                return count;

            var samples = HoldsSamples(kept.Span);
            owner.streamedUnasked |= samples && !owner.sent;
            if (count > 0)
                owner.schedule.Heard(owner.NowS, samples);
            else
                echo.NoteQuiet();
            if (owner.schedule.IsDue(owner.NowS))
            {
                echo.Expect(start.Bytes);
                port.Write(start.Bytes);
                owner.schedule.Sent(owner.NowS);
                owner.sent = true;
            }

            return kept.MoveTo(buffer);
        }

        private bool HoldsSamples(ReadOnlySpan<byte> bytes)
        {
            var found = false;
            void Look(SourceEvent item) => found |= item is Rows;
            if (bytes.IsEmpty)
                scout.NoteQuiet(Look);
            else
                scout.Decode(bytes, Look);
            return found;
        }

        private void SendLast(byte[] bytes)
        {
            try
            {
                port.Write(bytes);

                // Closing discards what an adapter has not sent yet. A character has up to 12 bits.
                Thread.Sleep(TimeSpan.FromSeconds(0.05 + bytes.Length * 12.0 / owner.options.Baud));
            }
            catch (Exception)
            {
                // The port has gone or been closed meanwhile, and an exception here would end the process.
            }
        }
    }
}
