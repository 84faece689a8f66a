package trpkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValueTest {
  @Test
  void aPathLeadsIntoAColumn() {
    Value root = Fixtures.open("level-2/example-column").root();
    assertEquals(103L, root.at(3, "id").orElseThrow().asNumber());
    assertTrue(root.at(3, "on").orElseThrow().asBoolean());
    assertEquals(Map.of("id", 116L, "on", false), root.get(16).orElseThrow().decode());
  }

  @Test
  void aStepOfTheWrongKindOrBeyondTheEndFindsNothing() {
    Value root = Fixtures.open("example").root();
    assertEquals("x", root.at("ten", 1).orElseThrow().asString());
    for (Object[] path : new Object[][] {{0}, {"ten", 2}, {"ten", -1}, {"ten", "0"}, {"to", 0}}) {
      assertTrue(root.at(path).isEmpty());
    }
    assertThrows(IllegalArgumentException.class, () -> root.at("ten", 1.0));
    assertThrows(IllegalStateException.class, root::asString);
  }

  @Test
  void sizesAndItemsAreThoseOfTheDecodedValue() {
    for (String name : List.of("columns", "records", "column-contexts")) {
      Value root = Fixtures.open(name).root();
      assertMatches(root.decode(), root);
    }
  }

  private static void assertMatches(Object decoded, Value value) {
    if (decoded instanceof Map<?, ?> members) {
      assertEquals(members.size(), value.size());
      members.forEach((name, member) -> assertMatches(member, value.at(name).orElseThrow()));
    } else if (decoded instanceof List<?> items) {
      List<Value> found = value.items().toList();
      assertEquals(items.size(), found.size());
      for (int i = 0; i < items.size(); i++) {
        assertMatches(items.get(i), found.get(i));
      }
    } else {
      assertEquals(decoded, value.decode());
    }
  }

  @Test
  void onlyASafeWholeNumberIsALong() {
    assertEquals((1L << 53) - 1, Numbers.of(0x1p53 - 1));
    for (double number : new double[] {0x1p53, -0.0, 0.5, Double.NaN, Double.NEGATIVE_INFINITY}) {
      assertEquals(Double.valueOf(number), Numbers.of(number));
    }
  }

  @Test
  void aNumeralConvertsWithoutLosingMoreThanItMust() {
    assertEquals(9007199254740993L, new Numeral("9007199254740993.0").longValue());
    assertEquals(Integer.MIN_VALUE, new Numeral("-1e999999999999").intValue());
    assertEquals(new BigDecimal("1.50"), new Numeral("1.50").toBigDecimal());
  }
}
