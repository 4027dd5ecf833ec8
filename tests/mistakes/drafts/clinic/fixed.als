sig Doctor {}
sig Patient {}
sig Day {}

sig Diary {
    appts: Day -> Doctor -> lone Patient,
    away: Day -> Doctor
}

pred Consistent[d: Diary] {
    no d.appts.Patient & d.away
    all day: Day, p: Patient | lone d.appts[day].p
}

pred Book[old, new: Diary, day: Day, dr: Doctor, p: Patient] {
    dr !in old.away[day]
    no old.appts[day][dr]
    no old.appts[day].p
    new.appts = old.appts + day -> dr -> p
    new.away = old.away
}

pred GrantLeave[old, new: Diary, day: Day, dr: Doctor] {
    dr !in old.away[day]
    no old.appts[day][dr]
    new.away = old.away + day -> dr
    new.appts = old.appts
}

BookSafe: check {
    all a, b: Diary, day: Day, dr: Doctor, p: Patient |
        Consistent[a] && Book[a, b, day, dr, p] => Consistent[b]
} for 3 but 2 Diary

LeaveSafe: check {
    all a, b: Diary, day: Day, dr: Doctor |
        Consistent[a] && GrantLeave[a, b, day, dr] => Consistent[b]
} for 3 but 2 Diary

run Book for 3 but 2 Diary
