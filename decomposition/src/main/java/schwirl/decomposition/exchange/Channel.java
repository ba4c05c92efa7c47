package schwirl.decomposition.exchange;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import schwirl.decomposition.partition.Seat;
import schwirl.decomposition.partition.Teams;
import schwirl.solver.Subdomain;
import schwirl.solver.gas.Variables;

/**
 * Waveforms that are exchanged together, in one message for each pair of ranks. Methods that take a
 * station may run on any thread.
 */
public final class Channel {
  /** Takes how much the waveforms from a subdomain to a team have changed. */
  @FunctionalInterface
  public interface ChangeVisitor {
    void visit(int team, double change);
  }

  private final Teams teams;
  private final List<Feed> feeds;
  private final Map<Integer, List<Feed>> byDonor;
  private final Map<Integer, List<Feed>> starts;
  private final Mail mail;
  private final boolean implicit;

  /** The first subdomain of each of this rank's teams. */
  private final Map<Integer, Subdomain> leaders = new HashMap<>();

  /** Takes the links between teams whose donor and receiver pass a test. No other channel may. */
  public Channel(Wiring wiring, BiPredicate<Seat, Seat> test) {
    teams = wiring.teams();
    implicit = wiring.implicit();
    wiring
        .stations()
        .forEach(station -> leaders.putIfAbsent(station.seat().team(), station.subdomain()));
    List<Link> links = wiring.between(test);
    int variables = Variables.count(wiring.mesh().dimension());
    feeds = links.stream().map(link -> new Feed(link, variables, wiring.limited())).toList();
    mail = new Mail(wiring.ranks(), teams, links, feeds);
    byDonor = feeds.stream().collect(Collectors.groupingBy(feed -> feed.link().donor()));
    starts =
        feeds.stream()
            .filter(Channel::isStart)
            .collect(Collectors.groupingBy(feed -> feed.link().receiver()));
    for (Feed feed : feeds) {
      Link link = feed.link();
      if (link.carriesGhosts() && link.target() != null) {
        wiring.station(link.receiver()).add(feed);
      } else if (link.kind() == Link.Kind.FLUX && link.target() instanceof Port.Part part) {
        wiring.station(link.receiver()).account().subscribe(feed, part.slab());
      }
    }
  }

  private static boolean isStart(Feed feed) {
    return feed.link().kind() == Link.Kind.START;
  }

  private List<Feed> from(Station station) {
    return byDonor.getOrDefault(station.number(), List.of());
  }

  /** Starts a station's drafts from its current state. */
  public void open(Station station, double time) {
    from(station).forEach(feed -> feed.open(station.subdomain(), time));
  }

  /** Takes its drafts back to their start, for a sweep in steps of this length. */
  public void rewind(Station station, double step) {
    from(station).forEach(feed -> feed.rewind(step));
  }

  /** Adds its current state to its drafts. */
  public void record(Station station) {
    for (Feed feed : from(station)) {
      if (!isStart(feed)) {
        feed.record();
      }
    }
  }

  /**
   * The relative L2 difference of its drafts from what it published, for each team that reads them.
   * Each is a mean over the longest interface, so that a corner weighs as its few cells do.
   */
  public void compare(Station station, ChangeVisitor visitor) {
    Map<Integer, double[]> sums = new TreeMap<>();
    for (Feed feed : from(station)) {
      if (feed.link().carriesGhosts()) {
        feed.addChange(
            station.subdomain().gas(),
            sums.computeIfAbsent(teams.seat(feed.link().receiver()).team(), _ -> new double[2]));
      }
    }
    double longest = sums.values().stream().mapToDouble(sum -> sum[1]).max().orElse(0);
    sums.forEach((team, sum) -> visitor.visit(team, Math.sqrt(sum[0] / longest)));
  }

  /** Puts its drafts in place of what it published. No receiver may be at work meanwhile. */
  public void publish(Station station) {
    from(station).forEach(Feed::publish);
  }

  /**
   * Starts to send what has been published to other ranks.
   *
   * @param steps for each team, those in its waveforms; negative if it has published nothing new
   */
  public void post(IntUnaryOperator steps) {
    for (Feed feed : feeds) {
      int count = steps.applyAsInt(teams.seat(feed.link().donor()).team());
      feed.expect(isStart(feed) && count > 0 ? -1 : count);
    }
    mail.post();
  }

  public void await() {
    mail.await();
  }

  /** Gives an overlap the state that its owners published at this time. */
  public void load(Station station, double time) {
    List<Feed> own = starts.getOrDefault(station.number(), List.of());
    own.forEach(feed -> feed.deliver(0, time));
    if (!own.isEmpty()) {
      Subdomain overlap = station.subdomain();
      overlap.fillBoundaries(0, time);
      if (implicit) {
        // Its past must suit its team's steps, which need not be its owners'.
        overlap.setLastStep(requireNonNull(leaders.get(station.seat().team())).lastStep());
        own.forEach(feed -> feed.deliver(overlap.previous(), time - overlap.lastStep()));
      }
    }
  }
}
