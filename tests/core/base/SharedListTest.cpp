#include "core/base/SharedList.h"
#include "tests/support/Check.h"

using namespace sough;

class SharedListTest : public QObject {
    Q_OBJECT

    static SharedList<int> counting(std::size_t count)
    {
        SharedList<int> items;
        for (std::size_t index = 0; index < count; ++index) {
            items.push_back(static_cast<int>(index));
        }
        return items;
    }

    static std::vector<std::size_t> unshared(const SharedList<int> &one, const SharedList<int> &other)
    {
        std::vector<std::size_t> places;
        one.forEachUnshared(other, [&](std::size_t index) { places.push_back(index); });
        return places;
    }

private slots:
    void aChangeLeavesCopiesAloneAndTheRestShared()
    {
        for (const std::size_t count : {1, 16, 17, 256, 257, 5000}) {
            const SharedList<int> before = counting(count);
            SharedList<int> after = before;
            after[count / 2] = -1;
            QCOMPARE(before, counting(count));
            QCOMPARE(std::ranges::count(after, -1), 1);
            QCOMPARE(unshared(after, before), std::vector{count / 2});

            after = before;
            after.push_back(7);
            QCOMPARE(unshared(after, before), std::vector{count});
            QCOMPARE(unshared(before, after), std::vector{count});
            after.pop_back();
            QCOMPARE(after, before);
        }
    }

    void erasingKeepsTheOrderAndCopiesNoItem()
    {
        const SharedList<int> before = counting(100);
        SharedList<int> after = before;
        after.eraseIf([](int item) { return item % 2 == 1; });
        QCOMPARE(after.size(), 50U);
        for (std::size_t index = 0; index < after.size(); ++index) {
            QCOMPARE(after.share(index), before.share(2 * index));
        }
    }
};

SOUGH_TEST(SharedListTest)
#include "SharedListTest.moc"
